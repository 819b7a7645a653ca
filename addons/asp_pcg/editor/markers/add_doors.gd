@tool
extends RefCounted
## Gives the open scene a door marker on each side that has none. An automatic marker that a moved
## wall has left behind is used again.

const DoorSign := preload("door_sign.gd")
const AspOpenRoom := preload("open_room.gd")
const Undoable := preload("../undoable.gd")
## A tile of so many metres is wide enough for a door.
const WIDE_TILE := 2.0


static func to(room: AspOpenRoom) -> void:
	room.update(true)
	if room.cells.is_empty():
		Undoable.refuse("Open a room's scene, and draw or paint the room first.")
		return
	var root := EditorInterface.get_edited_scene_root()
	var sides := room.doors.values().map(func(door: Dictionary) -> String: return door.side)
	var added: Array[Node] = []
	var changes: Array[Array] = []
	for side: String in DoorSign.OUTWARD:
		if side in sides:
			continue
		var strays := AspOpenRoom.markers().filter(
			func(marker: Node) -> bool:
				return marker.get(&"automatic") and marker.get(&"side") == side
		)
		var marker: Node = strays[0] if strays else _new_marker(side, root is Node3D)
		var settings := _fitted(room, side, root is Node3D)
		if strays:
			var parent: Node = marker.get_parent()
			settings.position = parent.call(&"to_local", root.call(&"to_global", settings.position))
		else:
			added.append(marker)
		for property: String in settings:
			if strays:
				changes.append([marker, property, settings[property]])
			else:
				marker.set(property, settings[property])
	if added or changes:
		Undoable.change("Add Doors", changes, added)
	else:
		Undoable.refuse("Each side has a door already.")


static func _new_marker(side: String, is_3d: bool) -> Node:
	var marker: Node = AspDoorMarker3D.new() if is_3d else AspDoorMarker2D.new()
	marker.name = side.capitalize()
	marker.set(&"automatic", true)
	marker.set(&"side", side)
	marker.set(&"optional", true)
	return marker


## The properties of a marker in the middle of the longest wall on [param side].
static func _fitted(room: AspOpenRoom, side: String, is_3d: bool) -> Dictionary:
	var out := DoorSign.OUTWARD[side]
	var wall := _longest_wall(room.cells, Vector2i(out))
	var middle := Vector2(wall[(wall.size() - 1) >> 1])
	var settings := {}
	if room.is_painted:
		# Only doors of one width meet, and the corners of a wall stay whole.
		var width := 1 if is_3d and room.to_scene.x.x >= WIDE_TILE else 2
		if AspOpenRoom.markers():
			width = AspOpenRoom.markers()[0].get(&"width")
		width = mini(width, wall.size())
		settings = {
			"width": width, "slide": wall.size() - width - (2 if wall.size() >= width + 2 else 0)
		}
		middle = Vector2(wall[0] + wall[-1]) / 2
	var point := room.to_scene * (middle + (Vector2.ONE + out) / 2)
	settings.position = Vector3(point.x, 0, point.y) if is_3d else point
	return settings


## The cells of the longest straight outer wall that faces [param out].
static func _longest_wall(cells: Array[Vector2i], out: Vector2i) -> Array[Vector2i]:
	var own := {}
	for cell: Vector2i in cells:
		own[cell] = true
	var is_wall := func(cell: Vector2i) -> bool: return cell in own and cell + out not in own
	var along := Vector2i(out.y, out.x).abs()
	var longest: Array[Vector2i] = []
	for first: Vector2i in cells:
		var wall: Array[Vector2i] = []
		while not is_wall.call(first - along) and is_wall.call(first + along * wall.size()):
			wall.append(first + along * wall.size())
		if wall.size() > longest.size():
			longest = wall
	return longest
