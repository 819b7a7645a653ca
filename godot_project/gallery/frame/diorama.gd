class_name Diorama
extends SubViewportContainer
## A lit 3D view with an orbiting camera. Drag to turn it, and scroll to zoom.

const DRAG := 0.008
const ZOOM := 1.1
const SWAY := 0.3

## The camera's distance, in diagonals of what it frames.
@export var distance := 1.6
## Whether it drifts to and fro, until somebody takes hold of it.
@export var sways := true

var _reach := 10.0
var _time := 0.0

@onready var _pivot: Node3D = $Viewport/Pivot
@onready var _camera: Camera3D = $Viewport/Pivot/Camera


func _process(delta: float) -> void:
	if sways:
		_time += delta
		_pivot.rotation.y += cos(_time * SWAY) * delta * SWAY * 0.4


func _gui_input(event: InputEvent) -> void:
	if event is InputEventMouseMotion and event.button_mask != 0:
		sways = false
		_pivot.rotation.y -= event.relative.x * DRAG
		_pivot.rotation.x = clampf(_pivot.rotation.x - event.relative.y * DRAG, -1.5, -0.05)
	elif event is InputEventMouseButton and event.pressed:
		if event.button_index == MOUSE_BUTTON_WHEEL_UP:
			_camera.position.z = maxf(_camera.position.z / ZOOM, _reach / 3)
		elif event.button_index == MOUSE_BUTTON_WHEEL_DOWN:
			_camera.position.z = minf(_camera.position.z * ZOOM, _reach * 2)


## Looks at [param box] from the diagonal on the side of [param side].
func frame(box: AABB, side := Vector3.ONE) -> void:
	_reach = box.size.length() * distance
	_time = 0.0
	_pivot.position = box.get_center()
	_pivot.rotation.y = atan2(1 if side.x >= 0 else -1, 1.2 if side.z >= 0 else -1.2)
	_camera.position.z = _reach
