@tool
extends RefCounted
## Lays the storeys of a level side by side in a rectangle, and maps cells to points and back.

## The side of a cell, in pixels.
var cell := 1.0
## For each storey with rooms, the rectangle that it takes up.
var frames: Dictionary[int, Rect2] = {}

## For each storey, the corner of the cell (0, 0).
var _origins: Dictionary[int, Vector2] = {}


## [param heading] is the height to keep free above each of several storeys.
func _init(bounds: Rect2, storeys: Array, area: Rect2, heading: float, largest: float) -> void:
	var margin := Vector2.ONE * heading if storeys.size() > 1 else Vector2.ZERO
	var grid := Vector2.ONE
	cell = 0.01
	for columns: int in range(1, storeys.size() + 1):
		var shape := Vector2(columns, ceili(float(storeys.size()) / columns))
		var scales := (area.size / shape - margin) / bounds.size
		if minf(scales.x, scales.y) > cell:
			cell = minf(scales.x, scales.y)
			grid = shape
	cell = minf(floorf(cell) if cell > 8 else cell, largest)
	var pitch := bounds.size * cell + margin
	var corner := area.get_center() - pitch * grid / 2 + margin * Vector2(0.5, 0.9)
	for index: int in storeys.size():
		var at := (corner + Vector2(fmod(index, grid.x), floorf(index / grid.x)) * pitch).round()
		frames[storeys[index]] = Rect2(at, bounds.size * cell)
		_origins[storeys[index]] = at - bounds.position * cell


func center(at: Vector2i, storey: int) -> Vector2:
	return _origins[storey] + (Vector2(at) + Vector2(0.5, 0.5)) * cell


func box(cells: Rect2, storey: int) -> Rect2:
	return Rect2(_origins[storey] + cells.position * cell, cells.size * cell)


## The room of [param level] under [param point], or null.
func room_at(level: AspLevel, point: Vector2) -> AspPlacement:
	for storey: int in frames:
		if frames[storey].has_point(point):
			return level.room_at(Vector2i(((point - _origins[storey]) / cell).floor()), storey)
	return null
