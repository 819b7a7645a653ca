extends Camera3D
## Follows the player, or shows the whole level.

const DISTANCE := 28.0

@export var player: Node3D

var _is_map := false
var _level := AABB()


func _process(_delta: float) -> void:
	var target := _level.get_center() if _is_map else player.position
	position = target + basis.z * (_level.get_longest_axis_size() * 1.3 if _is_map else DISTANCE)


func toggle_map() -> void:
	_is_map = not _is_map


func fit_map(builder: AspLevelBuilder3D) -> void:
	_level = AABB(player.position, Vector3.ZERO)
	for room: AspPlacement in builder.level.rooms:
		for cell: Vector2i in room.cells:
			_level = _level.expand(builder.cell_center(cell))
