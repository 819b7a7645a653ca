@tool
extends RefCounted
## Lays the storeys of a level side by side in a rectangle, and maps cells to points and back.

## From cells to a map that shows them as isometric tiles do.
const ISOMETRIC := Transform2D(Vector2(1, 0.5), Vector2(-1, 0.5), Vector2.ZERO)

## The side of a cell, in pixels.
var cell := 1.0
## For each storey with rooms, the rectangle that it takes up.
var frames: Dictionary[int, Rect2] = {}

## For each storey, the corner of the cell (0, 0).
var _origins: Dictionary[int, Vector2] = {}
var _slant: Transform2D


## [param heading] is the height to keep free above each of several storeys.
## [param bounds] are those of the cells after [param slant].
func _init(
	bounds: Rect2, slant: Transform2D, storeys: Array, area: Rect2, heading: float, largest: float
) -> void:
	_slant = slant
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
	return _origins[storey] + extent(Vector2(at) + Vector2(0.5, 0.5))


## So many [param cells] in pixels.
func extent(cells: Vector2) -> Vector2:
	return _slant * cells * cell


func is_slanted() -> bool:
	return _slant != Transform2D.IDENTITY


## The rectangle of [param cells], or one within their diamond.
func box(cells: Rect2, storey: int) -> Rect2:
	var size := cells.size * cell
	if is_slanted():
		size = Vector2(1.4, 0.7) * minf(size.x, size.y)
	return Rect2(_origins[storey] + extent(cells.get_center()) - size / 2, size)


func corners(cells: Rect2, storey: int) -> PackedVector2Array:
	var points := PackedVector2Array()
	for corner: Vector2 in [Vector2.ZERO, Vector2.RIGHT, Vector2.ONE, Vector2.DOWN]:
		points.append(_origins[storey] + extent(cells.position + cells.size * corner))
	return points


## The room of [param level] under [param point], or null.
func room_at(level: AspLevel, point: Vector2) -> AspPlacement:
	for storey: int in frames:
		if frames[storey].has_point(point):
			var cells := _slant.affine_inverse() * (point - _origins[storey]) / cell
			return level.room_at(Vector2i(cells.floor()), storey)
	return null
