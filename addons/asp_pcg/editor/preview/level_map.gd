@tool
extends Control
## Draws a level from above: rooms in the colour of their flag, doors, locks and keys.

const Look := preload("../look.gd")
const DoorSign := preload("../markers/door_sign.gd")
## The space around a room, in cells. A thumbnail needs more to keep rooms apart.
const GAP := 0.09
const THUMBNAIL_GAP := 0.14
## The width of the line around a room at fault, in cells.
const FAULT_RIM := 0.09

## Whether to add names, marks for the level's atoms, and a legend.
@export var detailed := true

var level: AspLevel:
	set = _set_level

## The level's own atoms, by the room that holds the first cell that they name.
var _atoms: Dictionary[AspPlacement, Array] = {}
## The statements that each room at fault breaks.
var _faults: Dictionary[AspPlacement, Array] = {}
## The flags that take their colours from the palette, in the same order for every seed.
var _flags: Array[String] = []
var _legend: Dictionary[String, Color] = {}
var _origin := Vector2.ZERO
var _cell := 1.0


func _draw() -> void:
	if level == null or level.rooms.is_empty():
		return
	var em := Look.em()
	var area := Rect2(Vector2.ZERO, size).grow(-em * 0.4)
	if detailed:
		area.size.x -= _draw_legend()
	_fit(area)
	for room: AspPlacement in _faults:
		_draw_blocks(room, 0.5 + FAULT_RIM / 2, Look.FAULT)
	for room: AspPlacement in _faults:
		_draw_blocks(room, 0.5 - FAULT_RIM / 2, Look.INK)
	for link: AspLink in level.links:
		var outward := DoorSign.OUTWARD[link.side]
		var color := Look.NEUTRAL if link.kind == &"plain" else Look.color_of(link.kind)
		var from := _center(link.cell)
		draw_line(from, from + outward * _cell, color, _cell * 0.2)
	for room: AspPlacement in level.rooms:
		_draw_room(room)
	for link: AspLink in level.links:
		if link.lock > 0:
			var at := _center(link.cell) + DoorSign.OUTWARD[link.side] * _cell / 2
			_draw_badge(at, link.lock, true, _cell * 0.14)


func _get_tooltip(at: Vector2) -> String:
	var room := level.room_at(Vector2i(((at - _origin) / _cell).floor())) if level else null
	if room == null:
		return ""
	var lines := PackedStringArray(["%s at %s" % [room.room_id, room.cell]])
	if room.flags:
		lines.append("Flags: " + ", ".join(room.flags))
	lines.append("Doors from the start: %d" % room.distance)
	lines.append_array(_atoms.get(room, []))
	for statement: String in _faults.get(room, []):
		lines.append("Breaks " + statement)
	return "\n".join(lines)


## Draws a line around the rooms that [param unmet] names. See [member AspResult.unmet].
func mark(unmet: Array[Dictionary]) -> void:
	for entry: Dictionary in unmet:
		for index: int in entry.rooms:
			_faults.get_or_add(level.rooms[index], []).append(entry.statement)
	queue_redraw()


func _set_level(shown: AspLevel) -> void:
	level = shown
	_atoms = {}
	_faults = {}
	_legend = {}
	queue_redraw()
	if level == null:
		return
	_flags = []
	for room: Object in [] + level.room_set + level.rooms:
		for flag: String in room.get(&"flags"):
			if flag not in _flags and flag not in Look.KNOWN:
				_flags.append(flag)
	_flags.sort()
	if detailed:
		_gather_details()


func _gather_details() -> void:
	for room: AspPlacement in level.rooms:
		if _flag_of(room):
			_legend[_flag_of(room)] = _color_of(room)
	for predicate: String in level.predicates():
		for row: Array in level.atoms(predicate):
			var cells := row.filter(func(argument: Variant) -> bool: return argument is Vector2i)
			var room := level.room_at(cells[0]) if cells else null
			if room:
				_atoms.get_or_add(room, []).append(str(AspTerm.create(predicate, row)))


## Scales the rooms, not the whole grid, to fill [param area].
func _fit(area: Rect2) -> void:
	var bounds := Rect2(level.start.cell, Vector2.ONE)
	for room: AspPlacement in level.rooms:
		for cell: Vector2i in room.cells:
			bounds = bounds.merge(Rect2(cell, Vector2.ONE))
	var scales := area.size / bounds.size
	_cell = clampf(floorf(minf(scales.x, scales.y)), 1.0, Look.em() * (7.0 if detailed else 1.6))
	_origin = (area.get_center() - bounds.get_center() * _cell).round()


func _center(cell: Vector2i) -> Vector2:
	return _origin + (Vector2(cell) + Vector2(0.5, 0.5)) * _cell


func _flag_of(room: AspPlacement) -> String:
	for flag: String in room.flags:
		if flag in Look.KNOWN:
			return flag
	return room.flags[0] if room.flags else ""


func _color_of(room: AspPlacement) -> Color:
	if room == level.start:
		return Look.color_of("initial")
	return Look.color_of(_flag_of(room), _flags) if _flag_of(room) else Look.NEUTRAL


## Fills a room's footprint to [param half] a cell from its centres, and returns its largest block.
func _draw_blocks(room: AspPlacement, half: float, color: Color) -> Rect2:
	var cells := room.cells
	var largest := Rect2(_center(room.cell), Vector2.ZERO)
	# Overlapping blocks of up to 2x2 cells give any footprint one outline.
	for cell: Vector2i in cells:
		for reach: Vector2i in [Vector2i.ZERO, Vector2i.RIGHT, Vector2i.DOWN, Vector2i.ONE]:
			var corners := [
				cell + reach, cell + reach * Vector2i.RIGHT, cell + reach * Vector2i.DOWN
			]
			if corners.all(func(corner: Vector2i) -> bool: return corner in cells):
				var block := Rect2(_center(cell), Vector2(reach) * _cell)
				_draw_box(block.grow(_cell * half), color, _cell * 0.1)
				if block.size > largest.size:
					largest = block
	return largest


func _draw_room(room: AspPlacement) -> void:
	var half := 0.5 - (GAP if detailed else THUMBNAIL_GAP)
	var largest := _draw_blocks(room, half, _color_of(room))
	var middle := largest.get_center()
	for index: int in room.keys.size():
		var corner := Vector2(0.26 - index * 0.2, -0.26) * _cell
		_draw_badge(middle + corner, room.keys[index], false, _cell * 0.12)
	var text_size := mini(Look.em(), int(_cell * 0.22))
	if not detailed or text_size < Look.em() * 0.55:
		return
	_draw_words(room.room_id, middle, text_size, largest.size.x + _cell * 0.78)
	var marks := mini(_atoms.get(room, []).size(), 5)
	for index: int in marks:
		var offset := Vector2((index - (marks - 1) / 2.0) * 0.13, 0.26) * _cell
		draw_circle(middle + offset, _cell * 0.04, Look.INK, true, -1, true)


## A lock is square and a key is round.
func _draw_badge(at: Vector2, number: int, is_lock: bool, radius: float) -> void:
	var box := Rect2(at, Vector2.ZERO).grow(radius)
	var rounding := radius * (0.3 if is_lock else 1.5)
	_draw_box(box.grow(maxf(radius * 0.15, 1)), Look.INK, rounding)
	_draw_box(box, Color.WHITE, rounding)
	if detailed and number > 0 and radius > 4:
		_draw_words(str(number), at, int(radius * 1.5), radius * 2)


## Returns the width that it took.
func _draw_legend() -> float:
	var em := Look.em()
	var entries := _legend.keys()
	if level.links.any(func(link: AspLink) -> bool: return link.lock > 0):
		entries.append_array(["lock", "key"])
	if _faults:
		entries.append("at fault")
	var width := em * 7.0 if entries else 0.0
	for index: int in entries.size():
		var at := Vector2(size.x - width + em * 0.5, em * (1.2 + index * 1.6))
		if index < _legend.size():
			_draw_box(Rect2(at, Vector2.ZERO).grow(em * 0.45), _legend[entries[index]], em * 0.2)
		elif entries[index] == "at fault":
			_draw_box(Rect2(at, Vector2.ZERO).grow(em * 0.45), Look.FAULT, em * 0.2)
			_draw_box(Rect2(at, Vector2.ZERO).grow(em * 0.3), Look.INK, em * 0.1)
		else:
			_draw_badge(at, 0, entries[index] == "lock", em * 0.38)
		var start := at + Vector2(em * 0.9, em * 0.35)
		var ink := Look.color(&"font_color")
		draw_string(
			Look.font(), start, entries[index], HORIZONTAL_ALIGNMENT_LEFT, em * 5.5, em, ink
		)
	return width


func _draw_box(box: Rect2, color: Color, rounding: float) -> void:
	var style := StyleBoxFlat.new()
	style.bg_color = color
	style.set_corner_radius_all(int(rounding))
	draw_style_box(style, Rect2(box.position.round(), box.end.round() - box.position.round()))


func _draw_words(words: String, middle: Vector2, text_size: int, width: float) -> void:
	var start := middle + Vector2(-width / 2, text_size * 0.36)
	draw_string(
		Look.font(&"bold"), start, words, HORIZONTAL_ALIGNMENT_CENTER, width, text_size, Look.INK
	)
