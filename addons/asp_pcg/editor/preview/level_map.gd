@tool
extends Control
## Draws a level from above: rooms in the colour of their flag, doors, locks and keys.

## The mouse is over the room of a plan's node, or with an empty name over none.
signal pointed_at(node: String)
signal clicked(node: String)

const Blocks := preload("blocks.gd")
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
## The node of the plan whose room lights up.
var lit := "":
	set(node):
		lit = node
		queue_redraw()

## The level's own atoms, by the room that holds the first cell that they name.
var _atoms: Dictionary[AspPlacement, Array] = {}
## The statements that each room at fault breaks.
var _faults: Dictionary[AspPlacement, Array] = {}
## The flags that take their colours from the palette, in the same order for every seed.
var _flags: Array[String] = []
var _legend: Dictionary[String, Color] = {}
## The rectangles that make up each room, in cells.
var _blocks: Dictionary[AspPlacement, Array] = {}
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
	var rim := maxf(FAULT_RIM * _cell, 3)
	for room: AspPlacement in _faults:
		_draw_blocks(room, rim / 2, Look.FAULT)
	for room: AspPlacement in _faults:
		_draw_blocks(room, -rim / 2, Look.INK)
	var in_tiles := _cell < em
	for link: AspLink in level.links:
		_draw_link(link, Look.NEUTRAL, 1.0, link.width - 0.8)
	for room: AspPlacement in level.rooms:
		_draw_room(room)
	var lit_room := level.room_of_node(lit) if lit else null
	if lit_room:
		_draw_blocks(lit_room, rim, Look.LIT)
		_draw_blocks(lit_room, 0, Look.INK)
		_draw_room(lit_room)
	for link: AspLink in level.links:
		if in_tiles and detailed:
			_draw_link(link, Look.LIT, maxf(1.0, 3 / _cell), maxf(link.width - 0.3, 2 / _cell))
		if link.lock > 0:
			_draw_badge(_middle_of(link), link.lock, true, _badge_radius(0.14))


func _gui_input(event: InputEvent) -> void:
	var mouse := event as InputEventMouse
	if mouse == null:
		return
	var room := _room_at(mouse.position)
	var node := str(room.plan_node) if room else ""
	if node != lit:
		pointed_at.emit(node)
	if mouse.is_pressed() and mouse.button_mask & MOUSE_BUTTON_MASK_LEFT:
		clicked.emit(node)


func _get_tooltip(at: Vector2) -> String:
	var room := _room_at(at)
	if room == null:
		return ""
	var lines := PackedStringArray(["%s at %s" % [room.room_id, room.cell]])
	if room.plan_node:
		lines.append("Node: " + room.plan_node)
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
	_blocks = {}
	_legend = {}
	queue_redraw()
	if level == null:
		return
	_flags = Look.palette_flags([] + level.room_set + level.rooms)
	var shapes := {}
	for room: AspPlacement in level.rooms:
		var key := [room.room_id, room.turns, room.mirrored]
		if key not in shapes:
			shapes[key] = [room.cell, Blocks.of(room.cells)]
		var shift: Vector2i = room.cell - shapes[key][0]
		var blocks: Array[Rect2i] = shapes[key][1]
		_blocks[room] = blocks.map(
			func(block: Rect2i) -> Rect2: return Rect2(block.position + shift, block.size)
		)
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
		for block: Rect2 in _blocks[room]:
			bounds = bounds.merge(block)
	var scales := area.size / bounds.size
	_cell = clampf(minf(scales.x, scales.y), 0.01, Look.em() * (7.0 if detailed else 1.6))
	_cell = floorf(_cell) if _cell > 8 else _cell
	_origin = (area.get_center() - bounds.get_center() * _cell).round()


func _room_at(point: Vector2) -> AspPlacement:
	return level.room_at(Vector2i(((point - _origin) / _cell).floor())) if level else null


func _middle_of(link: AspLink) -> Vector2:
	var outward := DoorSign.OUTWARD[link.side]
	return (
		_center(link.cell) + (outward + outward.orthogonal().abs() * (link.width - 1)) * _cell / 2
	)


func _badge_radius(cells: float) -> float:
	return maxf(_cell * cells, Look.em() * 0.4 if detailed else 0.0)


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


## [param length] is across the wall and [param width] along it, in cells.
func _draw_link(link: AspLink, plain: Color, length: float, width: float) -> void:
	var half := DoorSign.OUTWARD[link.side] * length * _cell / 2
	var color := plain if link.kind == &"plain" else Look.color_of(link.kind)
	draw_line(_middle_of(link) - half, _middle_of(link) + half, color, width * _cell)


## Fills a room's footprint and a [param margin] around it, and returns its largest block.
func _draw_blocks(room: AspPlacement, margin: float, color: Color) -> Rect2:
	var largest := Rect2()
	for cells: Rect2 in _blocks[room]:
		var block := Rect2(_origin + cells.position * _cell, cells.size * _cell)
		Look.draw_box(self, block.grow(margin), color, _cell * 0.1)
		if block.get_area() > largest.get_area():
			largest = block
	return largest


func _draw_room(room: AspPlacement) -> void:
	var gap := maxf(_cell * (GAP if detailed else THUMBNAIL_GAP), minf(_cell / 2, 1))
	var largest := _draw_blocks(room, -gap, _color_of(room))
	var middle := largest.get_center()
	var span := minf(largest.size.x, largest.size.y)
	for index: int in room.keys.size():
		var corner := Vector2(0.26 - index * 0.2, -0.26) * span
		_draw_badge(middle + corner, room.keys[index], false, _badge_radius(0.12))
	var text_size := minf(Look.em(), minf(largest.size.x * 0.22, span * 0.5))
	if not detailed or text_size < Look.em() * 0.5 or room.plan_passage:
		return
	var caption := room.plan_node if room.plan_node else room.room_id
	Look.draw_words(self, caption, middle, text_size, largest.size.x - 2 * gap)
	var marks := mini(_atoms.get(room, []).size(), 5)
	for index: int in marks:
		var offset := Vector2((index - (marks - 1) / 2.0) * 0.13, 0.26) * span
		draw_circle(middle + offset, span * 0.04, Look.INK, true, -1, true)


## A lock is square and a key is round.
func _draw_badge(at: Vector2, number: int, is_lock: bool, radius: float) -> void:
	var box := Rect2(at, Vector2.ZERO).grow(radius)
	var rounding := radius * (0.3 if is_lock else 1.5)
	Look.draw_box(self, box.grow(maxf(radius * 0.15, 1)), Look.INK, rounding)
	Look.draw_box(self, box, Color.WHITE, rounding)
	if detailed and number > 0 and radius > 4:
		Look.draw_words(self, str(number), at, radius * 1.5, radius * 2)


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
		var swatch := Rect2(at, Vector2.ZERO).grow(em * 0.45)
		if index < _legend.size():
			Look.draw_box(self, swatch, _legend[entries[index]], em * 0.2)
		elif entries[index] == "at fault":
			Look.draw_box(self, swatch, Look.FAULT, em * 0.2)
			Look.draw_box(self, swatch.grow(-em * 0.15), Look.INK, em * 0.1)
		else:
			_draw_badge(at, 0, entries[index] == "lock", em * 0.38)
		var start := at + Vector2(em * 0.9, em * 0.35)
		var ink := Look.color(&"font_color")
		draw_string(
			Look.font(), start, entries[index], HORIZONTAL_ALIGNMENT_LEFT, em * 5.5, em, ink
		)
	return width
