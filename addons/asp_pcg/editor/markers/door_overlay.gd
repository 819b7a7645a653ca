@tool
extends RefCounted
## Draws the door markers of the open scene over the 2D viewport.

const Look := preload("../look.gd")
const DoorSign := preload("door_sign.gd")


static func draw(overlay: Control) -> void:
	var view := EditorInterface.get_editor_viewport_2d().global_canvas_transform
	for marker: Node2D in DoorSign.markers("AspDoorMarker2D"):
		if marker.is_visible_in_tree():
			_draw_sign(overlay, marker, view)


static func _draw_sign(overlay: Control, marker: Node2D, view: Transform2D) -> void:
	var at := view * marker.global_position
	var door := DoorSign.new(marker)
	var em := Look.em()
	# A side is a side of the room, however the marker itself is turned.
	var room := marker.owner as Node2D
	var turn := room.global_rotation if room else 0.0
	var lines := Transform2D(turn, Vector2.ONE * em * 2.2, 0.0, at) * door.strokes()
	if door.reach:
		var reach := view.basis_xform(door.reach.rotated(turn))
		lines.append_array([at - reach, at + reach])
	overlay.draw_multiline(lines, Look.INK, em * 0.4, true)
	overlay.draw_multiline(lines, door.color, em * 0.2, true)

	var font := Look.font(&"bold")
	var extent := font.get_string_size(door.caption, HORIZONTAL_ALIGNMENT_LEFT, -1, em)
	var middle := at + door.outward.rotated(turn) * (Vector2.ONE * em * 2.7 + extent / 2)
	var start := middle + Vector2(-extent.x / 2, em * 0.35)
	var left := HORIZONTAL_ALIGNMENT_LEFT
	overlay.draw_string_outline(font, start, door.caption, left, -1, em, em >> 1, Look.INK)
	overlay.draw_string(font, start, door.caption, left, -1, em, door.color)
