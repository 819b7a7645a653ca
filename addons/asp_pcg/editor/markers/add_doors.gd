@tool
extends RefCounted
## Gives the open scene its door markers: one in each opening, or if it has none, one on each side.
## An automatic marker that a moved wall has left behind is used again.

const DoorSign := preload("door_sign.gd")
const AspOpenRoom := preload("open_room.gd")
const Undoable := preload("../undoable.gd")
## A tile of so many metres is wide enough for a door.
const WIDE_TILE := 2.0


static func to(room: AspOpenRoom) -> void:
	room.update(true)
	if room.cells.is_empty():
		var advice := "Open a room's scene, and draw or paint the room first."
		Undoable.refuse(room.faults[0] if room.faults else advice)
		return
	var root := EditorInterface.get_edited_scene_root()
	var strays := AspOpenRoom.markers().filter(
		func(marker: Node) -> bool:
			return marker.get(&"automatic") and str(root.get_path_to(marker)) not in room.doors
	)
	var added: Array[Node] = []
	var changes: Array[Array] = []
	for settings: Dictionary in (
		_at_openings(room) if room.openings else _on_walls(room, root is Node3D)
	):
		var stray := strays.find_custom(
			func(marker: Node) -> bool: return marker.get(&"side") == settings.side
		)
		if stray < 0:
			added.append(_new_marker(settings, root is Node3D))
			continue
		var marker: Node = strays.pop_at(stray)
		var parent := marker.get_parent()
		settings.position = parent.call(&"to_local", root.call(&"to_global", settings.position))
		for property: String in settings:
			changes.append([marker, property, settings[property]])
	if added or changes:
		Undoable.change("Add Doors", changes, added)
	elif room.openings:
		Undoable.refuse("Each opening has a door already.")
	elif room.doors:
		Undoable.refuse("Each side that can have a door has one already.")
	else:
		Undoable.refuse("No wall has a place where a door could lead onto the floor.")


static func _new_marker(settings: Dictionary, is_3d: bool) -> Node:
	var marker: Node = AspDoorMarker3D.new() if is_3d else AspDoorMarker2D.new()
	marker.name = str(settings.side).capitalize()
	marker.set(&"automatic", true)
	marker.set(&"optional", true)
	for property: String in settings:
		marker.set(property, settings[property])
	return marker


## The properties of a marker for each opening that has none.
static func _at_openings(room: AspOpenRoom) -> Array[Dictionary]:
	var all := room.openings.duplicate()
	for shape: Dictionary in room.neighbours() if room.is_painted else []:
		all.append_array(shape.openings)
	var wanted: Array[Dictionary] = []
	for opening: Dictionary in room.openings:
		if not opening.has_door:
			var width: int = _shared_width(opening, all) if room.is_painted else opening.width
			var settings := {"width": width, "slide": opening.width - width}
			for property: String in ["side", "position", "storey"]:
				settings[property] = opening[property]
			wanted.append(settings)
	return wanted


## Only doors of one width meet. So among openings of several widths, each gets a door of the least,
## which slides in it. One of a single tile is left out of that, since few players fit through.
static func _shared_width(opening: Dictionary, all: Array) -> int:
	var width: int = opening.width
	var out := DoorSign.OUTWARD[opening.side]
	for other: Dictionary in all:
		if other.width > 1 and out.cross(DoorSign.OUTWARD[other.side]) == 0:
			width = mini(width, other.width)
	return width


## The same for each side that has none, in the middle of its best wall.
static func _on_walls(room: AspOpenRoom, is_3d: bool) -> Array[Dictionary]:
	var taken := room.doors.values().map(func(door: Dictionary) -> String: return door.side)
	# Only doors of one width meet.
	var width := 1 if is_3d and room.to_scene.x.x >= WIDE_TILE else 2
	if AspOpenRoom.markers():
		width = AspOpenRoom.markers()[0].get(&"width")
	var wanted: Array[Dictionary] = []
	for side: String in DoorSign.OUTWARD:
		var out := DoorSign.OUTWARD[side]
		var best: Array[Vector2i] = []
		for wall: Array[Vector2i] in _walls(room.cells, Vector2i(out)):
			var places := _places(wall, room.door_cells[side], width) if room.is_painted else wall
			if places.size() > best.size():
				best = places
		if side in taken or best.is_empty():
			continue
		var settings := {"side": side}
		var middle := Vector2(best[(best.size() - 1) >> 1])
		if room.is_painted:
			var slide := best[-1] - best[0]
			settings.merge({"width": width, "slide": slide.x + slide.y})
			middle = Vector2(best[0] + best[-1]) / 2 + out.orthogonal().abs() * (width - 1) / 2
		var point := room.to_scene * (middle + (Vector2.ONE + out) / 2)
		settings.position = Vector3(point.x, room.floor_height, point.y) if is_3d else point
		wanted.append(settings)
	return wanted


## The first cell of each run of [param width] cells of [param wall] that are all [param usable].
static func _places(wall: Array[Vector2i], usable: Array, width: int) -> Array[Vector2i]:
	var places: Array[Vector2i] = []
	for first: int in wall.size() - width + 1:
		if wall.slice(first, first + width).all(usable.has):
			places.append(wall[first])
	return places


## The cells of each straight outer wall that faces [param out].
static func _walls(cells: Array[Vector2i], out: Vector2i) -> Array[Array]:
	var own := {}
	for cell: Vector2i in cells:
		own[cell] = true
	var is_wall := func(cell: Vector2i) -> bool: return cell in own and cell + out not in own
	var along := Vector2i(out.y, out.x).abs()
	var walls: Array[Array] = []
	for first: Vector2i in cells:
		var wall: Array[Vector2i] = []
		while not is_wall.call(first - along) and is_wall.call(first + along * wall.size()):
			wall.append(first + along * wall.size())
		if wall:
			walls.append(wall)
	return walls
