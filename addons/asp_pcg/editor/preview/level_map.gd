@tool
extends Control
## Draws a level from above: rooms in the colour of their flag, doors, locks and keys.
## Storeys lie side by side.

## The mouse is over the room of a plan's node, or with an empty name over none.
signal pointed_at(node: String)
signal clicked(node: String)

const Blocks := preload("blocks.gd")
const Look := preload("../look.gd")
const AspMapSigns := preload("map_signs.gd")
const AspMapView := preload("map_view.gd")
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
## The rectangles that make up each room, each as its cells and its storey.
var _blocks: Dictionary[AspPlacement, Array] = {}
## What the legend explains beside the flags.
var _signs: Array[String] = []
var _view: AspMapView
var _slant := Transform2D()


func _draw() -> void:
	if level == null or level.rooms.is_empty():
		return
	var em := Look.em()
	var area := Rect2(Vector2.ZERO, size).grow(-em * 0.4)
	var entries := _legend.keys() + _signs + (["at fault"] if _faults else [])
	var legend_width := em * 7.5 if detailed and entries else 0.0
	_fit(area.grow_side(SIDE_RIGHT, -legend_width))
	var signs := AspMapSigns.new(self, _view, level, detailed)
	if legend_width:
		_draw_legend(entries, size.x - legend_width, signs)
	if _view.frames.size() > 1:
		_draw_storeys()
	var rim := maxf(FAULT_RIM * _view.cell, 3)
	for room: AspPlacement in _faults:
		_draw_blocks(room, rim / 2, Look.FAULT)
	for room: AspPlacement in _faults:
		_draw_blocks(room, -rim / 2, Look.INK)
	for link: AspLink in level.links:
		signs.draw_link(link, Look.NEUTRAL, 1.0, link.width - 0.8)
	var blocks := level.rooms.map(_draw_room)
	var lit_room := level.room_of_node(lit) if lit else null
	if lit_room:
		_draw_blocks(lit_room, rim, Look.LIT)
		_draw_blocks(lit_room, 0, Look.INK)
		_draw_room(lit_room)
	var cell := _view.cell
	for link: AspLink in level.links if cell < em and detailed else []:
		signs.draw_link(link, Look.LIT, maxf(1.0, 3 / cell), maxf(link.width - 0.3, 2 / cell))
	for room: AspPlacement in level.rooms:
		var block: Rect2 = blocks[room.index]
		signs.draw_room(room, block)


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
	if room.keys:
		lines.append("Keys: " + ", ".join(room.key_names))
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
	_signs = []
	queue_redraw()
	if level == null:
		return
	_flags = Look.palette_flags([] + level.room_set + level.rooms)
	var painted := level.room_set.filter(func(room: AspRoom) -> bool: return room and room.painted)
	var is_isometric: bool = painted and painted[0].measure().isometric
	_slant = AspMapView.ISOMETRIC if is_isometric else Transform2D()
	var shapes := {}
	for room: AspPlacement in level.rooms:
		var key := [room.room_id, room.turns, room.mirrored]
		if key not in shapes:
			shapes[key] = _shape_of(room)
		_blocks[room] = []
		for block: Array in shapes[key]:
			var cells: Rect2i = block[0]
			_blocks[room].append(
				[Rect2(cells.position + room.cell, cells.size), block[1] + room.storey]
			)
	if detailed:
		_gather_details()


## Its blocks, from its origin.
func _shape_of(room: AspPlacement) -> Array:
	var by_storey: Dictionary[int, Array] = {}
	for cell: Vector3i in room.cells_3d:
		by_storey.get_or_add(cell.z - room.storey, []).append(Vector2i(cell.x, cell.y) - room.cell)
	var shape := []
	for storey: int in by_storey:
		var cells: Array[Vector2i] = []
		cells.assign(by_storey[storey])
		for block: Rect2i in Blocks.of(cells):
			shape.append([block, storey])
	return shape


func _gather_details() -> void:
	var found := {}
	for link: AspLink in level.links:
		found["lock"] = found.get("lock") or link.lock > 0
		found["needs key"] = found.get("needs key") or link.needs or link.needs_back
		found["one-way"] = found.get("one-way") or link.one_way
		found["shortcut"] = found.get("shortcut") or link.shortcut
		found["hatch"] = found.get("hatch") or link.side in ["up", "down"]
	found["key"] = found.get("lock") and (level.keys.is_empty() or level.keys[0].number > 1)
	_signs.assign(found.keys().filter(func(what: String) -> bool: return found[what]))
	for key: Dictionary in level.keys:
		_signs.append(key.name)
	for room: AspPlacement in level.rooms:
		if _flag_of(room):
			_legend[_flag_of(room)] = _color_of(room)
	for predicate: String in level.predicates():
		for row: Array in level.atoms(predicate):
			var rooms := row.map(_room_of).filter(is_instance_valid)
			if rooms:
				_atoms.get_or_add(rooms[0], []).append(str(AspTerm.create(predicate, row)))


## The room on the cell that [param argument] is, or null.
func _room_of(argument: Variant) -> AspPlacement:
	if argument is Vector3i:
		var cell: Vector3i = argument
		return level.room_at(Vector2i(cell.x, cell.y), cell.z)
	return level.room_at(argument) if argument is Vector2i else null


## Scales the rooms, not the whole grid, to fill [param area].
func _fit(area: Rect2) -> void:
	var bounds := _slant * Rect2(level.start.cell, Vector2.ONE)
	var storeys := {}
	for room: AspPlacement in level.rooms:
		for block: Array in _blocks[room]:
			var cells: Rect2 = block[0]
			bounds = bounds.merge(_slant * cells)
			storeys[block[1]] = true
	storeys.sort()
	var heading := Look.em() * (1.7 if detailed else 0.4)
	_view = AspMapView.new(
		bounds, _slant, storeys.keys(), area, heading, Look.em() * (7.0 if detailed else 1.6)
	)


func _room_at(point: Vector2) -> AspPlacement:
	return _view.room_at(level, point) if level and _view else null


func _flag_of(room: AspPlacement) -> String:
	for flag: String in room.flags:
		if flag in Look.KNOWN:
			return flag
	return room.flags[0] if room.flags else ""


func _color_of(room: AspPlacement) -> Color:
	if room == level.start:
		return Look.color_of("initial")
	return Look.color_of(_flag_of(room), _flags) if _flag_of(room) else Look.NEUTRAL


func _draw_storeys() -> void:
	var em := Look.em()
	for storey: int in _view.frames:
		var frame := _view.frames[storey]
		Look.draw_box(self, frame.grow(em * 0.15), Look.color(&"dark_color_2"), em * 0.3)
		if detailed:
			_write("Storey %d" % storey, frame.position + Vector2(0, -em * 0.4), frame.size.x)


## Fills a room's footprint and a [param margin] around it, and returns its largest block on each
## storey.
func _draw_blocks(room: AspPlacement, margin: float, color: Color) -> Dictionary[int, Rect2]:
	var largest: Dictionary[int, Rect2] = {}
	for part: Array in _blocks[room]:
		var cells: Rect2 = part[0]
		var storey: int = part[1]
		var block := _view.box(cells, storey)
		if _view.is_slanted():
			draw_primitive(_view.corners(cells.grow(margin / _view.cell), storey), [color], [])
		else:
			Look.draw_box(self, block.grow(margin), color, _view.cell * 0.1)
		if storey not in largest or block.get_area() > largest[storey].get_area():
			largest[storey] = block
	return largest


## Returns its largest block on its own storey.
func _draw_room(room: AspPlacement) -> Rect2:
	var gap := maxf(_view.cell * (GAP if detailed else THUMBNAIL_GAP), minf(_view.cell / 2, 1))
	var blocks := _draw_blocks(room, -gap, _color_of(room))
	for block: Rect2 in blocks.values():
		var span := minf(block.size.x, block.size.y)
		var text_size := minf(Look.em(), minf(block.size.x * 0.22, span * 0.5))
		if not detailed or text_size < Look.em() * 0.5 or room.plan_passage:
			continue
		var caption := room.plan_node if room.plan_node else room.room_id
		Look.draw_words(self, caption, block.get_center(), text_size, block.size.x - 2 * gap)
		var marks := mini(_atoms.get(room, []).size(), 5)
		for index: int in marks:
			var offset := Vector2((index - (marks - 1) / 2.0) * 0.13, 0.26) * span
			draw_circle(block.get_center() + offset, span * 0.04, Look.INK, true, -1, true)
	return blocks[room.storey]


func _draw_legend(entries: Array, left: float, signs: AspMapSigns) -> void:
	var em := Look.em()
	var arrows := {"one-way": Look.ONE_WAY, "shortcut": Look.SHORTCUT, "hatch": Color.WHITE}
	var first_key := _legend.size() + _signs.size() - level.keys.size()
	var pitch := clampf((size.y - em) / entries.size(), em * 1.1, em * 1.6)
	for index: int in entries.size():
		var entry: String = entries[index]
		var at := Vector2(left + em * 0.5, em * 1.2 + index * pitch)
		var swatch := Rect2(at, Vector2.ZERO).grow(em * 0.45)
		if index < _legend.size():
			Look.draw_box(self, swatch, _legend[entry], em * 0.2)
		elif index >= _legend.size() + _signs.size():
			Look.draw_box(self, swatch, Look.FAULT, em * 0.2)
			Look.draw_box(self, swatch.grow(-em * 0.15), Look.INK, em * 0.1)
		elif index >= first_key:
			var number: int = level.keys[index - first_key].number
			signs.draw_badge(at, number, false, em * 0.42)
		elif entry in arrows:
			var color: Color = arrows[entry]
			Look.draw_arrow(
				self, at, Vector2.UP if entry == "hatch" else Vector2.RIGHT, color, em * 0.38
			)
		else:
			var fill := Look.NEED if entry == "needs key" else Color.WHITE
			signs.draw_badge(at, 0, entry != "key", em * 0.38, fill)
		_write(entry, at + Vector2(em * 0.9, em * 0.35), em * 6.2)


func _write(words: String, start: Vector2, width: float) -> void:
	var ink := Look.color(&"font_color")
	draw_string(Look.font(), start, words, HORIZONTAL_ALIGNMENT_LEFT, width, Look.em(), ink)
