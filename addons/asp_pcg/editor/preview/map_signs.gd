@tool
extends RefCounted
## Draws the doors, locks and keys of a level's map.

const Look := preload("../look.gd")
const DoorSign := preload("../markers/door_sign.gd")
const AspMapView := preload("map_view.gd")

var _canvas: Control
var _view: AspMapView
var _level: AspLevel
var _detailed: bool


func _init(canvas: Control, view: AspMapView, level: AspLevel, detailed: bool) -> void:
	_canvas = canvas
	_view = view
	_level = level
	_detailed = detailed


## [param length] is across the wall and [param width] along it, in cells.
func draw_link(link: AspLink, plain: Color, length: float, width: float) -> void:
	if link.side in DoorSign.OUTWARD:
		var half := _view.extent(DoorSign.OUTWARD[link.side] * length / 2)
		var color := plain if link.kind == &"plain" else Look.color_of(link.kind)
		var middle := _middle(link.cell, link.storey, link.side, link.width)
		var along := _view.extent(DoorSign.OUTWARD[link.side].orthogonal() * width / 2)
		var corners := [-half - along, -half + along, half + along, half - along]
		_canvas.draw_primitive(Transform2D(0, middle) * PackedVector2Array(corners), [color], [])


## Draws the keys of [param room] into its [param block], and what is special about its doors.
func draw_room(room: AspPlacement, block: Rect2) -> void:
	var span := minf(block.size.x, block.size.y)
	for index: int in room.keys.size():
		var corner := Vector2(0.26 - index * 0.2, -0.26) * span
		draw_badge(block.get_center() + corner, room.keys[index], false, _radius(0.12))
	for doorway: AspDoorway in room.doorways:
		var at := _middle(doorway.cell, doorway.storey, doorway.side, doorway.width)
		if doorway.outside:
			Look.draw_arrow(
				_canvas, at, _toward(doorway.side), Look.color_of("initial"), _radius(0.16)
			)
		elif not doorway.sealed:
			_draw_passage(_level.links[doorway.link], doorway, at)


## A lock is square and a key is round. A door that needs a key is a coloured square.
func draw_badge(at: Vector2, key: int, is_lock: bool, radius: float, fill := Color.WHITE) -> void:
	var box := Rect2(at, Vector2.ZERO).grow(radius)
	var rounding := radius * (0.3 if is_lock else 1.5)
	Look.draw_box(_canvas, box.grow(maxf(radius * 0.15, 1)), Look.INK, rounding)
	Look.draw_box(_canvas, box, fill, rounding)
	if _detailed and key > 0 and radius > 4:
		Look.draw_words(_canvas, str(key), at, radius * 1.5, radius * 2)


func _draw_passage(link: AspLink, doorway: AspDoorway, at: Vector2) -> void:
	var toward := _toward(link.side) * link.direction
	var needs := link.needs + link.needs_back
	if link.lock > 0:
		draw_badge(at, link.lock, true, _radius(0.14))
	elif needs:
		var key: Dictionary = _level.keys.filter(_is_called.bind(needs[0]))[0]
		var number: int = key.number
		draw_badge(at, number, true, _radius(0.14), Look.NEED)
	elif link.one_way or link.shortcut:
		Look.draw_arrow(
			_canvas, at, toward, Look.ONE_WAY if link.one_way else Look.SHORTCUT, _radius(0.16)
		)
	elif doorway.side not in DoorSign.OUTWARD:
		Look.draw_arrow(_canvas, at, _toward(doorway.side), Color.WHITE, _radius(0.12))


func _is_called(key: Dictionary, title: String) -> bool:
	return key.name == title


func _toward(side: String) -> Vector2:
	if side in DoorSign.OUTWARD:
		return _view.extent(DoorSign.OUTWARD[side]).normalized()
	return Vector2.UP if side == "up" else Vector2.DOWN


func _radius(cells: float) -> float:
	return maxf(_view.cell * cells, Look.em() * 0.4 if _detailed else 0.0)


## A hatch is drawn towards a corner of its cell, clear of the room's name.
func _middle(cell: Vector2i, storey: int, side: String, width: int) -> Vector2:
	var outward: Vector2 = DoorSign.OUTWARD.get(side, _toward(side))
	var offset := outward + outward.orthogonal().abs() * (width - 1)
	if side not in DoorSign.OUTWARD:
		offset = (outward + Vector2.LEFT) * 0.5
	return _view.center(cell, storey) + _view.extent(offset / 2)
