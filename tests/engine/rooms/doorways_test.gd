extends "room_case.gd"
## Where a door goes in a painted wall, and what it does to the tiles there.

const BOX = ["#######", "#.....#", "#.....#", "#.....#", "#######"]


func test_a_sliding_door_uses_both_sides_of_a_crate_and_never_the_crate():
	var picture = ["###########", "#....c....#", "#.........#", "#.........#", "###########"]
	for layers in [["Floor", "Walls", "Props"], ["Tiles", "Tiles", "Tiles"]]:
		use_pair(_blocks(layers), picture, Vector2i(1, 9))
		var columns = await _door_columns(24)
		check(5 not in columns, "a door opens onto the crate")
		check(columns.min() < 5 and columns.max() > 5, "the doors were only at %s" % [columns])
		check_built()


func test_a_sliding_door_keeps_clear_of_a_banner_and_of_a_scene_tile():
	var picture = ["##B########", "#.......t.#", "#.........#", "#.........#", "###########"]
	use_pair(_blocks(), picture, Vector2i(1, 9))
	var columns = await _door_columns(24)
	check(2 not in columns and 8 not in columns, "the doors were at %s" % [columns])


func test_a_doorway_does_not_clone_the_prop_that_lies_before_it():
	for layers in [["Floor", "Walls", "Props"], ["A", "B", "B"], ["Tiles", "Tiles", "Tiles"]]:
		context = "%s: " % [layers]
		use_pair(
			_blocks(layers), ["#######", "#ctxoc#", "#.....#", "#.....#", "#.....#", "#######"]
		)
		await check_seeds([1])


func test_a_doorway_leads_through_all_of_an_uneven_wall():
	var picture = [
		"########", "########", "#..##..#", "#...#..#", "#......#", "#......#", "########"
	]
	for source in [Art.Source.BLOCK, Art.Source.TERRAIN]:
		use_pair(Kits.TileKit.new(Art.square(), source), picture, Vector2i(3, 2), 2)
		await check_seeds([1])


func test_a_doorway_takes_away_the_caps_of_its_wall_and_is_closed_beside_them():
	use_pair(_blocks(), ["^^^^^^^"] + BOX)
	await check_seeds([1])
	var parts = by_part(tiles_under(builder))
	var corner = placed("below").cell
	for row in 2:
		var cell = corner + Vector2i(3, row)
		check(cell not in parts.wall and cell in parts.floor, "row %d is not open" % row)
		for flank in [cell + Vector2i.LEFT, cell + Vector2i.RIGHT]:
			check(is_solid(builder.cell_center(flank)), "row %d is open at its side" % row)
	check_eq(parts.wall[corner][0][0], Art.Source.CAP)


func test_a_doorway_through_thin_walls_is_closed_at_its_sides():
	var thin = Kits.grid_map()
	use(thin, thin.rooms(POSED), 5)
	await build()
	for link in builder.level.links:
		var out = Vector3(Kit.STEPS[link.side].x, 0, Kit.STEPS[link.side].y)
		for depth in [0.0, 0.5, 1.9, 2.1, 3.5, 4.0]:
			var from = builder.cell_center(link.cell) + out * depth + Vector3.UP * 1.5
			for hand in [-3, 3]:
				var hit = ray(from, from + out.cross(Vector3.UP) * hand)
				check(not hit.is_empty(), "nothing is beside %s" % from)


func test_a_terrain_gets_its_ends_at_a_doorway():
	use_pair(Kits.TileKit.new(Art.square(), Art.Source.TERRAIN), BOX)
	await check_seeds([1])
	var walls = builder.room_node(placed("below")).get_node("Walls")
	var joined = func(cell):
		var data = walls.get_cell_tile_data(cell)
		return Art.PEERS.keys().filter(
			func(to): return data.get_terrain_peering_bit(Art.PEERS[to]) == 0
		)
	check_eq(joined.call(Vector2i(2, 0)), [Vector2i.LEFT])
	check_eq(joined.call(Vector2i(4, 0)), [Vector2i.RIGHT])


func test_rooms_that_overlap_have_one_wall_between_them():
	for overlap in [0, 1]:
		use_pair(_blocks(), BOX)
		generator.wall_overlap = overlap
		await check_seeds([1])
		check_eq(builder.level.links[0].width, 1 + overlap)
		var walls = by_part(tiles_under(builder)).wall
		check_eq(walls.size(), 2 * 19 - 6 * overlap)
		check(walls.values().all(func(looks): return looks.size() == 1), "a wall is drawn twice")


func test_a_required_door_with_no_place_is_named_by_room():
	var blocks = _blocks()
	var picture = ["#######", "#.ccc.#", "#.....#", "#.....#", "#######"]
	var cellar = _required(blocks, picture, [["north", Vector2i(2, 0), 1, 2]])
	use(blocks, [cellar], 2)
	for part in ["`cellar`", "the marker north has no place", "obstacle"]:
		check_fails(generator.generate(), "error", part)
	check_has(cellar.measure().problem, "the marker north has no place")


func test_doors_that_cannot_reach_each_other_are_named_by_room():
	var blocks = _blocks()
	var doors = [["west", Vector2i(0, 2), 1, 0], ["east", Vector2i(8, 2), 1, 0]]
	for divider in "#c":
		var row = "#...%s...#" % divider
		use(blocks, [_required(blocks, ["#########", row, row, row, "#########"], doors)], 2)
		for part in ["`cellar`", "marker west", "marker east", "cannot reach each other"]:
			check_fails(generator.generate(), "error", part)


func test_tile_data_overrules_the_guess():
	var picture = ["#######", "#..c..#", "#.....#", "#.....#", "#######"]
	var blocks = _blocks()
	use_pair(blocks, picture)
	check_eq(part_at(generator.rooms[0], Vector2i(3, 1)), "obstacle")
	expect_in_log("the room `below`: the marker north has no place")
	check(not generator.generate().wait().ok, "a door opens onto the crate")
	_data(blocks, Art.Prop.CRATE).set_custom_data("asp_part", "wall")
	use_pair(blocks, picture)
	await _check_crate_is_cut()


func test_a_layer_name_overrules_the_guess():
	var picture = ["#######", "#..c..#", "#.....#", "#.....#", "#######"]
	use_pair(_blocks(["Floor", "Walls", "Crates-wall"]), picture)
	await _check_crate_is_cut()


func test_what_does_not_collide_can_be_made_an_obstacle_in_both_ways():
	var picture = ["#######", "#.xx..#", "#.....#", "#.....#", "#######"]
	var by_data = _blocks()
	_data(by_data, Art.Prop.BONES).set_custom_data("asp_part", "obstacle")
	for blocks in [by_data, _blocks(["Floor", "Walls", "Water-obstacle"])]:
		use_pair(blocks, picture, Vector2i(2, 3))
		check_eq(part_at(generator.rooms[0], Vector2i(2, 1)), "obstacle")
		check_eq(await _door_columns(6), [4])


func test_the_name_of_a_mesh_library_item_overrules_the_guess():
	var picture = ["#####", "#.c.#", "#...#", "#...#", "#####"]
	for part in ["obstacle", "wall", "prop"]:
		var thin = Kits.grid_map()
		var root = thin.scene({"picture": picture, "doors": []})
		if part != "obstacle":
			thin.library.set_item_name(thin.library.find_item_by_name("Crates"), "Crates-" + part)
		check_eq(part_at(thin.room("store", root), Vector2i(2, 1)), part)


func test_the_name_of_a_node_overrules_its_collision():
	var blocks = _blocks()
	var plan = {"picture": BOX, "doors": [["north", Vector2i(3, 0), 1, 0]]}
	for title in ["Vase", "Vase-prop"]:
		var root = blocks.scene(plan)
		root.get_node("north").optional = false
		var vase = StaticBody2D.new()
		vase.name = title
		vase.position = Vector2(3.5, 1.5) * Art.TILE
		vase.add_child(CollisionShape2D.new())
		vase.get_child(0).shape = CircleShape2D.new()
		vase.get_child(0).shape.radius = 7
		root.add_child(vase)
		var problem = blocks.room("hall", root).measure().problem
		if title == "Vase":
			check_has(problem, "Vase")
		else:
			check_eq(problem, "")


func test_a_part_that_is_misspelt_is_named():
	var blocks = _blocks()
	_data(blocks, Art.Prop.CRATE).set_custom_data("asp_part", "wal")
	use_pair(blocks, ["#######", "#.....#", "#c....#", "#.....#", "#######"])
	check_has("\n".join(builder.check_rooms(generator.rooms)), "`wal` is not floor, wall")


func test_walls_with_no_collisions_are_cut_with_a_warning():
	var bare = Kits.TileKit.new(Art.square(Art.CASTLE, false), Art.Source.BLOCK)
	bare.layer_names = ["Tiles", "Tiles", "Tiles"]
	use_pair(bare, BOX)
	for room in generator.rooms:
		var warning = "the room `%s`: its walls have no collision polygons" % room.id
		check_has("\n".join(room.measure().warnings), warning)
		expect_in_log(warning)
	await build()
	check_tiles()
	check_eq(by_part(tiles_under(builder)).wall.size(), 2 * 19)
	bare.layer_names = ["Floor", "Stone-wall", "Props"]
	use_pair(bare, BOX)
	check_eq(builder.check_rooms(generator.rooms), PackedStringArray())


func _blocks(layers = ["Floor", "Walls", "Props"]):
	var blocks = Kits.TileKit.new(Art.square(), Art.Source.BLOCK)
	blocks.layer_names = layers
	return blocks


func _data(blocks, prop):
	return blocks.tiles.get_source(Art.Source.PROP).get_tile_data(Vector2i(prop, 0), 0)


func _required(blocks, picture, doors):
	var root = blocks.scene({"picture": picture, "doors": doors})
	for door in doors:
		root.get_node(door[0]).optional = false
	return blocks.room("cellar", root)


## The columns of the room `below` in which its door opened, over so many seeds.
func _door_columns(seeds):
	var columns = {}
	for level_seed in range(1, seeds + 1):
		generator.seed = level_seed
		builder.build(generator.generate().wait().level)
		columns[builder.level.links[0].cell.x - placed("below").cell.x] = true
		check_tiles()
	await settle()
	return sorted(columns.keys())


func _check_crate_is_cut():
	check_eq(part_at(generator.rooms[0], Vector2i(3, 1)), "wall")
	if await build():
		check_eq(by_part(tiles_under(builder)).prop, {})
		check_eq(walk().verdict(), "")
