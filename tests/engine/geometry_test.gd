extends "support/test_case.gd"
## Rooms that describe themselves, and warnings about those whose scenes disagree with their cells.

const CELL = 256.0
const WALLS = {
	"north": Vector2(128, 0),
	"east": Vector2(256, 128),
	"south": Vector2(128, 256),
	"west": Vector2(0, 128),
}


func test_right_geometry_gives_no_warning():
	var level = _pair(_room("a", [_marker("east", WALLS.east)], [Rect2(0, 0, 256, 256)]))
	var builder = _builder()
	check_eq(builder.check_level(level), PackedStringArray())
	check(builder.build(level))


func test_wrong_geometry_is_named_by_room_and_marker():
	var mirrored = Transform2D(0, Vector2(-1, 1), 0, Vector2(256, 0))
	var cases = {
		"the marker Art/east faces inward": _room("a", [_marker("east", WALLS.east)], [], mirrored),
		"the marker Art/east is off its wall": _room("a", [_marker("east", Vector2(512, 128))]),
		"stands on the south wall of (0,0)": _room("a", [_marker("east", WALLS.south)]),
		"the marker Art/east does not meet the marker Art/west of `end`: they are 96 apart":
		_room("a", [_marker("east", Vector2(256, 32))]),
		"it is drawn from (0, 0) to (256, 512)":
		_room("a", [_marker("east", WALLS.east)], [Rect2(0, 0, 256, 512)]),
	}
	for words in cases:
		var level = _pair(cases[words])
		var builder = _builder()
		var warnings = builder.check_level(level)
		check_eq(warnings.size(), 1)
		check_has("".join(warnings), "the room `a`: ")
		check_has("".join(warnings), words)
		check_eq(builder.check_rooms([cases[words]]).size(), 0 if "meet" in words else 1)
		expect_in_log(words)
		check(builder.build(level))


func test_a_room_around_its_origin_needs_a_centered_builder():
	var around = Transform2D(0, Vector2(-128, -128))
	var room = _room("a", [_marker("east", WALLS.east)], [Rect2(0, 0, 256, 256)], around)
	var builder = _builder()
	var advice = "the room `a`: it lies around its scene's origin; turn on the builder's `centered`"
	check_eq(builder.check_rooms([room]), PackedStringArray([advice]))
	builder.centered = true
	check_eq(builder.check_rooms([room]), PackedStringArray())


func test_an_automatic_marker_goes_by_where_it_stands_through_any_parent():
	var turned = Transform2D(PI / 2, Vector2(256, 0))
	var mirrored = Transform2D(0, Vector2(-1, 1), 0, Vector2(256, 0))
	var halved = Transform2D(0, Vector2(0.5, 0.5), 0, Vector2.ZERO)
	for case in [[Transform2D(), "east"], [turned, "south"], [mirrored, "west"], [halved, "east"]]:
		var room = _room("a", [_marker("", WALLS.east)], [Rect2(0, 0, 256, 256)], case[0])
		check_eq(room.measure().doors.values(), [{"side": case[1], "cell": Vector2i.ZERO}])
	var wide = _room("a", [_marker("", Vector2(384, 250))], [Rect2(0, 0, 512, 256)])
	wide.footprint = [Vector2i(0, 0), Vector2i(1, 0)]
	check_eq(wide.measure().doors.values(), [{"side": "south", "cell": Vector2i(1, 0)}])


func test_an_automatic_marker_that_tells_no_door_is_refused():
	var outside = _room("a", [_marker("", Vector2(600, 600))], [Rect2(0, 0, 256, 256)])
	outside.cell_size = Vector2(CELL, CELL)
	var bare = _room("a", [_marker("", WALLS.east)])
	var empty = _room("a", [])
	empty.cell_size = outside.cell_size
	for case in [[outside, "of an outer wall"], [bare, "its side by"], [empty, "draws nothing"]]:
		var generator = solver("")
		generator.rooms = [case[0]]
		check_fails(generator.generate(), "error", case[1])
		check_has(case[0].measure().problem, case[1])


func test_a_footprint_is_measured_from_what_is_drawn():
	var corner = [Vector2i(0, 0), Vector2i(0, 1), Vector2i(1, 0)]
	var polygon = Polygon2D.new()
	polygon.polygon = [
		Vector2(0, 0),
		Vector2(512, 0),
		Vector2(512, 256),
		Vector2(256, 256),
		Vector2(256, 512),
		Vector2(0, 512)
	]
	var sprite = Sprite2D.new()
	sprite.texture = GradientTexture2D.new()
	sprite.scale = Vector2(8, 4)
	var hidden = ColorRect.new()
	hidden.size = Vector2(2000, 2000)
	hidden.visible = false
	var cases = [
		[_room("a", [], [Rect2(8, 8, 496, 240), Rect2(8, 240, 240, 264)]), corner],
		[_room("a", [polygon]), corner],
		[_room("a", [sprite]), [Vector2i(-1, 0), Vector2i(0, 0)]],
		[_room("a", [hidden], [Rect2(0, 0, 256, 16), Rect2(0, 240, 256, 16)]), [Vector2i(0, 0)]],
	]
	for case in cases:
		case[0].cell_size = Vector2(CELL, CELL)
		var cells = Array(case[0].measure().cells)
		cells.sort()
		check_eq(cells, case[1])


func test_measured_rooms_meet_wherever_they_are_drawn():
	for solid in [false, true]:
		var generator = solver("")
		for offset in [Vector2.ZERO, Vector2(-128, -128), Vector2(1000, -333)]:
			var points = [WALLS.north, Vector2(512, 128), Vector2(384, 256), WALLS.west]
			var markers = points.map(func(point): return _marker("", point, solid))
			var id = "room%d" % generator.rooms.size()
			var room = _room(id, markers, [Rect2(0, 0, 512, 256)], Transform2D(0, offset), solid)
			room.cell_size = Vector2(CELL, CELL)
			room.rotates = true
			room.mirrors = true
			room.min_count = 3
			generator.rooms.append(room)
		generator.room_count = 12
		generator.grid_size = Vector2i(12, 12)
		generator.seed = 1
		var level = generator.generate().wait().level
		var builder = _builder(solid)
		check(builder.build(level))
		for link in level.links:
			var gaps = []
			for own in _markers_in(builder, level.rooms[link.from]):
				for other in _markers_in(builder, level.rooms[link.to]):
					gaps.append(own.global_position.distance_to(other.global_position))
			check(gaps.min() < 0.01, "doors are %s apart" % gaps.min())
		builder.cell_size = Vector2(100, 100)
		check_has(builder.check_level(level)[0], "is measured in cells of (256, 256)")


func test_stand_ins_show_each_door_and_wall_that_has_no_scene():
	for solid in [false, true]:
		var generator = solver("")
		for flag in ["initial", "boss", "plain"]:
			generator.rooms.append(open_room(flag, [flag]))
			generator.rooms[-1].scene = packed(Node3D.new() if solid else Node2D.new())
		generator.flag_bounds = {"boss": 1}
		generator.lock_count = 1
		var level = generator.generate().wait().level
		var builder = _builder(solid)
		builder.build(level)
		check_eq(builder.get_child_count(), 8)
		builder.stand_ins = true
		builder.build(level)
		check_eq(builder.get_child_count(), 8 + 8 * 4 - level.links.size())
		var colors = {}
		for link in level.links:
			var door = builder.door_node(link)
			colors[door.mesh.material.albedo_color if solid else door.color] = link.lock
		check(colors.size() == 2 and 1 in colors.values(), "a lock has no colour of its own")


func test_a_room_set_is_shared_by_a_generator_and_a_sampler():
	var shared = AspRoomSet.new()
	shared.rooms = [open_room("cave")]
	var generator = solver("")
	var grower = sampler("next_room(cave).")
	for node in [generator, grower]:
		node.rooms = [open_room("gate", ["initial"])]
		node.shared_rooms = shared
	for job in [generator.generate(), grower.grow_floor()]:
		var level = job.wait().level
		check_eq([level.start.room_id, level.rooms[1].room_id], [&"gate", &"cave"])
		check(_builder().build(level))
	shared.rooms.append(null)
	check_fails(generator.generate(), "error", "shared_rooms.rooms[1] is empty")


## With no `side`, it is automatic.
func _marker(side, point, solid = false):
	var marker = AspDoorMarker3D.new() if solid else AspDoorMarker2D.new()
	marker.name = side if side else "Door%d" % point.length()
	marker.automatic = side.is_empty()
	marker.side = side if side else "north"
	marker.optional = side.is_empty()
	marker.position = Vector3(point.x, 0, point.y) if solid else point
	return marker


## A room whose `nodes`, and a panel or a mesh for each of `floors`, are under a parent at `place`.
func _room(id, nodes, floors = [], place = Transform2D(), solid = false):
	var top = Node3D.new() if solid else Node2D.new()
	var art = top.duplicate()
	art.name = "Art"
	if solid:
		art.position = Vector3(place.origin.x, 0, place.origin.y)
	else:
		art.transform = place
	top.add_child(art)
	art.owner = top
	for node in nodes + floors.map(_floor.bind(solid)):
		art.add_child(node, true)
		node.owner = top
	var room = AspRoom.new()
	room.id = id
	room.scene = packed(top)
	return room


func _floor(area, solid):
	var slab = CSGBox3D.new() if solid else ColorRect.new()
	slab.size = Vector3(area.size.x, 1, area.size.y) if solid else area.size
	slab.position = Vector3(area.get_center().x, 0, area.get_center().y) if solid else area.position
	return slab


## The level of `room`, with another to its east.
func _pair(room):
	var generator = solver("")
	generator.rooms = [room, _room("end", [_marker("west", WALLS.west)])]
	generator.room_count = 2
	return generator.generate().wait().level


func _builder(solid = false):
	var builder = AspLevelBuilder3D.new() if solid else AspLevelBuilder2D.new()
	builder.cell_size = Vector2(CELL, CELL)
	add_child(builder)
	return builder


func _markers_in(builder, room):
	return builder.room_node(room).find_children("Door*")
