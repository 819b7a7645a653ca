extends Camera2D
## Follows the player, or shows the whole level.

const ZOOM := 0.7

@export var player: Node2D

var _is_map := false
var _level := Rect2()


func _process(_delta: float) -> void:
	var fit := get_viewport_rect().size / _level.size.maxf(1)
	zoom = Vector2.ONE * (minf(fit.x, fit.y) if _is_map else ZOOM)
	position = _level.get_center() if _is_map else player.position


func toggle_map() -> void:
	_is_map = not _is_map


func fit_map(builder: AspLevelBuilder2D) -> void:
	_level = Rect2(player.position, Vector2.ZERO)
	for room: AspPlacement in builder.level.rooms:
		for cell: Vector2i in room.cells:
			_level = _level.expand(builder.cell_center(cell))
	_level = _level.grow(builder.cell_size.x * 4)
