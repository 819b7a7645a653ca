@tool
extends "plan_drawing.gd"
## Turns the mouse and the keys into wishes for a plan. It changes none itself.

signal selected
## The node under the mouse has changed. It may be empty.
signal pointed_at(node: String)
## [param neighbour] is the node to link it to, or empty.
signal node_wanted(position: Vector2, neighbour: String)
signal link_wanted(node: String, other: String)
signal moved(node: String, position: Vector2)
signal removal_wanted

enum Drag { NONE, VIEW, NODE, LINK }

const ZOOM_STEP := 1.15
## A shorter drag is a click, in pixels.
const LEAST_DRAG := 4.0

var _drag := Drag.NONE
var _dragged := ""
var _pressed_at := Vector2.ZERO
var _mouse := Vector2.ZERO


func _draw() -> void:
	super()
	if _drag == Drag.LINK and _dragged in rooms:
		draw_line(handle_of(_dragged), _mouse, Look.LIT, 2 * view.x.x, true)


func _gui_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	if key and key.pressed and key.keycode in [KEY_DELETE, KEY_BACKSPACE]:
		removal_wanted.emit()
	elif event is InputEventMouseButton:
		_click(event as InputEventMouseButton)
	elif event is InputEventMouseMotion:
		_move((event as InputEventMouseMotion).position)
	else:
		return
	accept_event()
	queue_redraw()


func _click(event: InputEventMouseButton) -> void:
	_mouse = event.position
	match [event.button_index, event.pressed]:
		[MOUSE_BUTTON_WHEEL_UP, true]:
			_zoom(ZOOM_STEP)
		[MOUSE_BUTTON_WHEEL_DOWN, true]:
			_zoom(1 / ZOOM_STEP)
		[MOUSE_BUTTON_MIDDLE, _]:
			_drag = Drag.VIEW if event.pressed else Drag.NONE
		[MOUSE_BUTTON_LEFT, true]:
			_press(event.double_click)
		[MOUSE_BUTTON_LEFT, false]:
			_release()


func _press(is_double: bool) -> void:
	_pressed_at = _mouse
	_dragged = node_at(_mouse)
	selection = null
	if _dragged:
		selection = _dragged
		_drag = Drag.LINK if is_on_handle(_dragged, _mouse) else Drag.NODE
	elif link_at(_mouse) >= 0:
		selection = link_at(_mouse)
	elif is_double:
		node_wanted.emit(view.affine_inverse() * _mouse, "")
	else:
		_drag = Drag.VIEW
	selected.emit()


func _move(to: Vector2) -> void:
	if _drag == Drag.VIEW:
		view = view.translated(to - _mouse)
	elif _drag == Drag.NODE and _dragged in rooms:
		positions[_dragged] += (to - _mouse) / view.x.x
	_mouse = to
	if node_at(to) != lit:
		pointed_at.emit(node_at(to))


func _release() -> void:
	var drag := _drag if _mouse.distance_to(_pressed_at) >= LEAST_DRAG else Drag.NONE
	_drag = Drag.NONE
	var target := node_at(_mouse)
	if _dragged not in rooms:
		return
	if drag == Drag.NODE:
		moved.emit(_dragged, positions[_dragged])
	elif drag == Drag.LINK and target and target != _dragged:
		link_wanted.emit(_dragged, target)
	elif drag == Drag.LINK and not target and Rect2(Vector2.ZERO, size).has_point(_mouse):
		node_wanted.emit(view.affine_inverse() * _mouse, _dragged)


func _zoom(factor: float) -> void:
	if view.x.x * factor > 0.05 and view.x.x * factor < 4:
		view = view.translated(-_mouse).scaled(Vector2.ONE * factor).translated(_mouse)
