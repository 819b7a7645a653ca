@tool
extends RefCounted
## Draws the cells and the door markers of the open scene over the 2D viewport.

const Look := preload("../look.gd")
const AspDoorSign := preload("door_sign.gd")
const AspOpenRoom := preload("open_room.gd")
const MAX_FAULTS := 3


static func draw(overlay: Control, room: AspOpenRoom) -> void:
	var view := EditorInterface.get_editor_viewport_2d().global_canvas_transform
	var root := EditorInterface.get_edited_scene_root() as Node2D
	if root and room.cells:
		var to_screen := view * root.global_transform
		for part: String in Look.PARTS:
			for area: PackedVector2Array in room.areas(part):
				overlay.draw_primitive(to_screen * area, [Look.PARTS[part]], [])
		if room.door_edges():
			overlay.draw_multiline(to_screen * room.door_edges(), Look.LIT, Look.em() * 0.2)
		if room.edges(false) and not room.is_painted:
			overlay.draw_multiline(to_screen * room.edges(false), Color(Look.CELL, 0.5))
		overlay.draw_multiline(to_screen * room.edges(true), Look.CELL, Look.em() * 0.15)
	for marker: Node2D in AspDoorSign.markers("AspDoorMarker2D"):
		if marker.is_visible_in_tree():
			_draw_sign(
				overlay,
				marker,
				view,
				AspDoorSign.new(marker, room.is_at_fault(marker), room.to_scene)
			)
	explain(overlay, room)


## The legend of the room's parts and its faults, over either viewport.
static func explain(overlay: Control, room: AspOpenRoom) -> void:
	list_faults(overlay, room.faults)
	var entries := {}
	for part: String in Look.PARTS:
		if room.shows_parts and room.parts.get(part):
			entries[part] = Color(Look.PARTS[part], 0.9)
	if room.door_edges():
		entries["a door fits"] = Look.LIT
	if entries.is_empty():
		return
	var em := Look.em()
	var box := Rect2(em * 1.5, em * 4.5, em * 7.5, em * (1.4 * entries.size() + 0.6))
	Look.draw_box(overlay, box, Color(Look.INK, 0.85), em * 0.3)
	var at := box.position + Vector2.ONE * em * 0.5
	for caption: String in entries:
		Look.draw_box(overlay, Rect2(at, Vector2.ONE * em), entries[caption], em * 0.2)
		overlay.draw_string(
			Look.font(), at + Vector2(1.5, 0.85) * em, caption, HORIZONTAL_ALIGNMENT_LEFT, -1, em
		)
		at.y += em * 1.4


## Along the bottom of either viewport.
static func list_faults(overlay: Control, faults: PackedStringArray) -> void:
	if faults.is_empty():
		return
	var em := Look.em()
	var words := "\n".join(faults.slice(0, MAX_FAULTS))
	var left := HORIZONTAL_ALIGNMENT_LEFT
	var width := overlay.size.x - em * 4
	var height := Look.font().get_multiline_string_size(words, left, width, em).y
	var box := Rect2(em * 1.5, overlay.size.y - height - em * 2.2, width + em, height + em)
	Look.draw_box(overlay, box, Color(Look.INK, 0.9), em * 0.3)
	var start := box.position + Vector2(em * 0.5, em * 1.5)
	overlay.draw_multiline_string(
		Look.font(), start, words, left, width, em, -1, Look.color(&"warning_color")
	)


static func _draw_sign(
	overlay: Control, marker: Node2D, view: Transform2D, door: AspDoorSign
) -> void:
	var at := view * marker.global_position
	var em := Look.em()
	# A side is a side of the room, however the marker itself is turned.
	var room := marker.owner as Node2D
	var turn := room.global_rotation if room else 0.0
	var lines := Transform2D(turn, Vector2.ONE * em * 2.2, 0.0, at) * door.strokes()
	if door.reach:
		var reach := view.basis_xform(
			room.global_transform.basis_xform(door.reach) if room else door.reach
		)
		lines.append_array([at - reach, at + reach])
	overlay.draw_multiline(lines, Look.INK, em * 0.4, true)
	overlay.draw_multiline(lines, door.color, em * 0.2, true)

	var font := Look.font(&"bold")
	# Beside a room, a caption is a column.
	var caption := (
		door.caption.replace(", ", "\n").replace(" (", "\n(") if door.outward.x else door.caption
	)
	var left := HORIZONTAL_ALIGNMENT_LEFT
	var extent := font.get_multiline_string_size(caption, left, -1, em)
	var middle := at + door.outward.rotated(turn) * (Vector2.ONE * em * 2.7 + extent / 2)
	var start := middle - extent / 2 + Vector2(0, font.get_ascent(em))
	overlay.draw_multiline_string_outline(font, start, caption, left, -1, em, -1, em >> 1, Look.INK)
	overlay.draw_multiline_string(font, start, caption, left, -1, em, -1, door.color)
