class_name RoomCamera
extends Camera2D
## Frames a small room, follows the wizard through a large one, and shakes.

## Pixels of shake lost each second.
const CALMING := 40.0

var _shake := 0.0


func _process(delta: float) -> void:
	_shake = move_toward(_shake, 0.0, CALMING * delta)
	offset = Vector2.from_angle(randf() * TAU) * _shake


## Looks as near to [param point] as [param room] allows.
func frame(room: Rect2, point: Vector2) -> void:
	var slack := ((room.size - get_viewport_rect().size / zoom) / 2.0).max(Vector2.ZERO)
	global_position = point.clamp(room.get_center() - slack, room.get_center() + slack)


func shake(pixels: float) -> void:
	_shake = maxf(_shake, pixels)
