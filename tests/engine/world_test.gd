extends "support/test_case.gd"
## Worlds from a sketch of nodes, and what is built of them.

const CELL = 16.0


func test_a_sketch_of_nodes_gives_a_world_and_the_signal():
	var generator = _sketch()
	var heard = []
	generator.world_generated.connect(heard.append)
	var result = await generator.generate().finished
	var world = result.world
	check_eq(heard, [world])
	check_eq([world.map_size, world.seed, result.warnings.size()], [Vector2i(64, 64), 3, 0])
	check_eq(world.features.map(func(it): return it.id), [&"Ash", &"High Road", &"town", &"wood"])
	check_eq(world.features[0].course[0], Vector2i(40, 2))
	check_eq(
		[world.ground_at(Vector2i(40, 2)), world.claim_at(Vector2i(40, 2))], [&"river", &"Ash"]
	)
	check_eq([world.ground_at(Vector2i(4, 63)), world.ground_at(Vector2i(-1, 0))], [&"sea", &""])
	check(
		world.connections.any(func(it): return it.kind == &"bridge" and it.feature == &"High Road")
	)
	check(world.buildings.any(func(it): return it.kind == &"keep"))
	check_eq(result.atoms("elevation").size(), 64 * 64)
	check_eq(result.atoms("tree"), world.atoms("tree"))
	check_eq(world.atoms("tree").size(), world.trees.size())
	check(not generator.visible)


func test_nodes_facts_and_the_command_line_agree():
	var generator = _sketch()
	var json = generator.generate().wait().world.to_json()
	var plain = _generator()
	plain.programs = [AspProgram.from_text(generator.sketch_text())]
	check(plain.generate().wait().world.to_json() == json)
	FileAccess.open("user://sketch.lp", FileAccess.WRITE).store_string(generator.sketch_text())
	var path = ProjectSettings.globalize_path("user://sketch.lp")
	var output = []
	OS.execute(
		OS.get_environment("ASP_PCG_CLI"),
		["world", path, "--size=64x64", "--seed=3", "--json"],
		output
	)
	check(('"world":' + json) in "".join(output))
	var facts = {
		"feature": [[&"way", &"road"]],
		"feature_point": [[&"way", 1, Vector2i(1, 1)], [&"way", 2, Vector2i(9, 9)]]
	}
	check_eq(_generator().generate(facts).wait().world.features[0].course.size(), 17)


func test_points_count_through_the_transforms_of_their_parents():
	var generator = _generator()
	generator.position = Vector2(500, 500)
	var group = Node2D.new()
	group.transform = Transform2D(PI / 2, Vector2(2, 2), 0, Vector2(30, 10) * CELL)
	generator.add_child(group)
	_line(group, "way", "road", [Vector2(0, 0), Vector2(10, 5)]).priority = 7
	check_has(generator.sketch_text(), "feature_point(way,1,(19,31))")
	check_has(generator.sketch_text(), "feature_priority(way,7)")


func test_a_bad_sketch_names_the_node_and_the_cause():
	var faults = {
		"the river `Ash` has 1 point": func(it): it.get_node("Ash").points = [Vector2.ONE],
		"the river `Ash` has its point 0 at (-60,2), off":
		func(it): it.get_node("Ash").position.x = -100 * CELL,
		"the feature `wood` has the unknown type `forrest`":
		func(it): it.get_node("wood").feature_type = "forrest",
		"two features are named `Ash`": func(it): _line(it.get_node("wood"), "Ash", "road", []),
		"a tile of `Ground` covers": func(it): it.cell_size = 15,
		"cell_size is 0": func(it): it.cell_size = 0,
		"a map of 0x64": func(it): it.map_size.x = 0,
	}
	for message in faults:
		var generator = _sketch()
		faults[message].call(generator)
		generator.generate()
		var result = await generator.failed
		check_has(result.message, message)
		check(result.world == null)


func test_a_world_is_saved_as_json_and_as_a_resource():
	var world = _sketch().generate().wait().world
	check_eq(ResourceSaver.save(world, "user://world.tres"), OK)
	for loaded in [AspWorld.from_json(world.to_json()), load("user://world.tres")]:
		check(loaded.to_json() == world.to_json() and loaded.to_map() == world.to_map())
		check(loaded.to_image(2).get_data() == world.to_image(2).get_data())
	var released = AspWorld.from_json(
		FileAccess.get_file_as_string("res://tests/samples/world_v1.json")
	)
	check(released.atoms("ferry").size() > 0 and released.buildings.size() > 0)
	print("EXPECT IN LOG: not a whole saved world")
	check(AspWorld.from_json("{}") == null)


func test_the_2d_builder_paints_each_cell_with_the_tile_of_its_name():
	var world = _sketch().generate().wait().world
	var builder = AspWorldBuilder2D.new()
	add_child(builder)
	check(builder.build(world) and builder.build(world))
	check_eq([builder.get_child_count(), builder.world], [2, world])
	var name_at = func(layer, cell):
		return builder.get_node(layer).get_cell_tile_data(cell).get_custom_data("name")
	check(world.atoms("ground").all(func(row): return name_at.call("Ground", row[0]) == row[1]))
	check(world.trees.all(func(it): return name_at.call("Things", it.cell) in [it.species, "tree"]))
	check_eq(name_at.call("Things", world.connections[0].cell), "bridge")
	print("EXPECT IN LOG: the world is null or empty")
	check(not builder.build(null) and builder.world == world)


func test_the_3d_terrain_collides_where_it_is_drawn():
	var world = _sketch().generate().wait().world
	var builder = AspWorldBuilder3D.new()
	builder.cell_size = 4.0
	add_child(builder)
	builder.build(world)
	for _step in 2:
		await get_tree().physics_frame
	var top = func(spot):
		var ray = PhysicsRayQueryParameters3D.create(
			spot + Vector3(0.01, 99, 0.02), spot + Vector3(0.01, -99, 0.02)
		)
		return builder.get_world_3d().direct_space_state.intersect_ray(ray).position.y
	var inner = Rect2i(1, 1, 62, 62)
	for tree in world.trees.filter(func(it): return inner.has_point(it.cell)):
		check(
			absf(top.call(builder.cell_center(tree.cell)) - builder.cell_center(tree.cell).y) < 0.1
		)
	var house = builder.cell_center(world.buildings[0].cell)
	check(top.call(house) > house.y + 1)
	for bridge in world.connections.filter(func(it): return world.ground_at(it.cell) == &"river"):
		check(absf(top.call(builder.cell_center(bridge.cell)) - bridge.height * 0.4) < 0.1)
	var drawn = builder.get_node("Ground").mesh.surface_get_arrays(0)[Mesh.ARRAY_VERTEX]
	var heights = world.height_map()
	check(Array(drawn).all(func(at): return at.y == heights[int(at.z) * 64 + int(at.x)]))


func _generator():
	var generator = AspWorldGenerator.new()
	generator.map_size = Vector2i(64, 64)
	generator.seed = 3
	generator.time_limit = 120
	add_child(generator)
	return generator


func _sketch():
	var generator = _generator()
	var ground = TileMapLayer.new()
	ground.name = "Ground"
	ground.scale = Vector2(2, 2)
	ground.tile_set = load("res://addons/asp_pcg/world/ecotopes.tres")
	# Some of the sea is painted past the edge.
	for index in 30:
		ground.set_cell(Vector2i(index % 10 - 1, 6 + index % 3), 0, Vector2i.ZERO)
	generator.add_child(ground)
	_line(generator, "Ash", "river", [Vector2(40, 2), Vector2(36, 58)])
	_line(generator, "High Road", "road", [Vector2(0, 20), Vector2(63, 24)])
	_area(generator, "town", "city", Rect2(14, 10, 40, 30)).city_model = "feudal"
	_area(generator, "wood", "forest", Rect2(1, 1, 24, 30))
	return generator


func _line(parent, title, type, cells):
	var line = AspWorldLine.new()
	line.name = title
	line.feature_type = type
	line.points = cells.map(func(cell): return (cell + Vector2(0.5, 0.5)) * CELL)
	parent.add_child(line)
	return line


func _area(parent, title, type, box):
	var area = AspWorldArea.new()
	area.name = title
	area.feature_type = type
	var corners = [Vector2.ZERO, Vector2.RIGHT, Vector2.ONE, Vector2.DOWN]
	area.polygon = corners.map(func(corner): return (box.position + box.size * corner) * CELL)
	parent.add_child(area)
	return area
