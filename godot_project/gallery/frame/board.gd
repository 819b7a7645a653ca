class_name Board
extends Node2D
## Holds tile layers, and keeps them as large as its parent Control allows.

const TILE := 64.0
const MARGIN := 20.0

var _cells := Rect2i(0, 0, 1, 1)


static func center_of(cell: Vector2i) -> Vector2:
	return (Vector2(cell) + Vector2(0.5, 0.5)) * TILE


func _ready() -> void:
	get_parent().resized.connect(func() -> void: fit(_cells))


func fit(cells: Rect2i) -> void:
	_cells = cells
	var room: Vector2 = get_parent().size
	var zoom := (room - Vector2.ONE * 2 * MARGIN) / (Vector2(cells.size) * TILE)
	scale = Vector2.ONE * maxf(minf(zoom.x, zoom.y), 0.01)
	position = room / 2 - Rect2(cells).get_center() * TILE * scale


## The cell under a point of the parent.
func cell_at(point: Vector2) -> Vector2i:
	return Vector2i((transform.affine_inverse() * point / TILE).floor())
