extends "support/test_case.gd"


func test_the_3d_builder_stacks_storeys_so_that_doors_meet():
	var builder = _builder(AspLevelBuilder3D.new())
	builder.storey_height = 4.0
	var level = _stairs_and_room(2).generate().wait().level
	builder.build(level)
	var markers = builder.find_children("*", "AspDoorMarker3D", true, false)
	check_eq(markers[0].global_position, markers[1].global_position)
	var upper = level.rooms.filter(func(room): return room.room_id == "upper")[0]
	var node = builder.room_node(upper)
	check_eq([upper.storey, node.position.y, node.get_parent()], [1, 4.0, builder.storey_node(1)])
	check_eq(builder.cell_center(upper.cell, 1).y, 4.0)
	check_eq([3.9, 3.0].map(func(y): return builder.storey_at(Vector3(0, y, 0))), [1, 0])
	check_eq([level.room_at(upper.cell), level.room_at(upper.cell, 1)], [null, upper])
	var stairs = level.rooms[1 - upper.index]
	check_eq([stairs.cells.size(), stairs.cells_3d.size(), level.links[0].storey], [1, 2, 1])


func test_doors_that_differ_in_height_are_reported():
	var builder = _builder(AspLevelBuilder3D.new())
	expect_in_log("differ in height by 4")
	builder.build(_stairs_and_room(1).generate().wait().level)
	check_eq([builder.storey_node(0), builder.get_child_count()], [null, 2])


func test_in_2d_each_storey_has_a_parent_and_hatches_have_their_own_scenes():
	var generator = _ladders()
	generator.storey_rooms = {0: 3, 2: Vector2i(4, -1)}
	generator.pinned_rooms = {Vector3i(1, 1, 2): "cell"}
	generator.blocked_cells = [Vector2i(0, 0)]
	generator.programs = [AspProgram.from_text("top(Cell) :- storey(Cell, 2).")]
	var level = generator.generate().wait().level
	check_has(level.atoms("top"), [Vector3i(1, 1, 2)])
	check_eq(
		range(3).map(func(storey): return level.room_at(Vector2i.ZERO, storey)), [null, null, null]
	)
	var builder = _builder(AspLevelBuilder2D.new())
	builder.door_scene = packed(Node2D.new())
	for milliseconds in [0.0, 4.0]:
		builder.build_gradually(level, milliseconds)
		await builder.built
		check_eq(builder.get_children(), range(3).map(builder.storey_node))
		for room in level.rooms:
			check_eq(
				builder.room_node(room).get_parent().name, StringName("Storey%d" % room.storey)
			)
		for link in level.links:
			check_eq(builder.door_node(link) == null, link.side in ["up", "down"])
	builder.clear()
	check_eq(builder.get_child_count(), 0)


func test_one_storey_can_be_regenerated_and_a_floor_grown_over_two():
	var generator = _ladders()
	generator.storey_bounds = Vector2i(3, 3)
	var level = generator.generate().wait().level
	var redone = generator.regenerate(level, Rect2i(0, 0, 4, 4), {}, 2).wait().level
	for room in level.rooms.filter(func(room): return room.storey < 2):
		check(redone.room_at(room.cell, room.storey) != null)
	var grower = sampler("next_room(cell).")
	grower.rooms = generator.rooms
	grower.storeys = 2
	var grown = grower.grow_floor().wait().level
	check_eq(grown.rooms.map(func(room): return room.storey).max(), 1)


func test_a_painted_room_opens_on_the_storey_of_its_door():
	var root = Node3D.new()
	var grid = GridMap.new()
	grid.name = "Grid"
	grid.cell_size = Vector3.ONE * 2
	for at in range(3 * 3 * 4).map(func(n): return Vector3i(n % 3, n / 9 - 1, n / 3 % 3)):
		if at.y % 2 != 0 or Vector2i(at.x, at.z) != Vector2i.ONE:
			grid.set_cell_item(at, absi(at.y) % 2)
	root.add_child(grid)
	grid.owner = root
	_mark(root, "east", Vector3(6, 4, 3)).storey = 1
	_mark(root, "down", Vector3(3, 0, 3)).optional = true
	_mark(root, "up", Vector3(3, 8, 3)).storey = 1
	root.get_child(-1).optional = true
	var generator = _generator([_room("tower", root, 2)], 2, 2)
	generator.rooms[0].painted = true
	generator.rooms[0].rotates = true
	var builder = _builder(AspLevelBuilder3D.new())
	builder.cell_size = Vector2(2, 2)
	builder.build(generator.generate().wait().level)
	var built = builder.room_node(builder.level.start).get_node("Grid")
	check_eq(
		range(-1, 3).map(func(y): return built.get_cell_item(Vector3i(2, y, 1))), [1, 0, 1, -1]
	)


func test_bad_storeys_are_named():
	for case in [
		["storeys", 0, "storeys is 0"],
		["storey_rooms", {"top": 1}, "`top` is not the number of a storey"],
		["storey_rooms", {7: 1}, "the grid has 3 storeys"],
	]:
		var generator = _ladders()
		generator.set(case[0], case[1])
		check_fails(generator.generate(), "error", case[2])


func _stairs_and_room(storeys):
	var stairs = Node3D.new()
	_mark(stairs, "east", Vector3(10, 4, 5)).storey = storeys - 1
	var upper = Node3D.new()
	_mark(upper, "west", Vector3(0, 0, 5))
	return _generator([_room("stairs", stairs, storeys), _room("upper", upper, 1)], 2, storeys)


func _ladders():
	var room = open_room("cell")
	for side in ["up", "down"]:
		room.doors.append(AspDoor.create(side, Vector2i.ZERO, &"plain", true))
	var generator = _generator([room], 12, 3)
	generator.grid_size = Vector2i(4, 4)
	return generator


func _mark(root, side, at):
	var marker = AspDoorMarker3D.new()
	marker.side = side
	marker.position = at
	root.add_child(marker)
	marker.owner = root
	return marker


func _room(id, root, storeys):
	var room = AspRoom.new()
	room.id = id
	room.scene = packed(root)
	room.storeys = storeys
	return room


func _generator(rooms, count, storeys):
	var generator = solver("")
	generator.rooms = rooms
	generator.room_count = count
	generator.storeys = storeys
	generator.seed = 1
	return generator


func _builder(builder):
	add_child(builder)
	return builder
