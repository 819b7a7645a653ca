extends "room_case.gd"
## Each kind of room gives levels that can be walked, are closed, and keep their props.


func test_tall_walls_are_walkable_and_closed():
	await _check_kind(Kits.tall_walls(), [{}, POSED, UPRIGHT])


func test_tall_walls_may_be_shared():
	await _check_kind(Kits.tall_walls(), [{}, UPRIGHT], 1)


func test_thick_terrain_walls_are_walkable_and_closed():
	await _check_kind(Kits.thick_walls(), [{}, POSED, UPRIGHT])


func test_thick_terrain_walls_may_be_shared_in_part_or_whole():
	for overlap in [1, 2]:
		await _check_kind(Kits.thick_walls(), [POSED, UPRIGHT], overlap)


func test_thin_terrain_walls_may_be_shared():
	await _check_kind(Kits.thin_terrain_walls(), [POSED, UPRIGHT], 1)


func test_isometric_rooms_are_walkable_and_closed():
	await _check_kind(Kits.isometric(), [{}, POSED])


func test_isometric_walls_may_be_shared():
	await _check_kind(Kits.isometric(), [POSED], 1)


func test_side_view_rooms_are_closed_but_for_the_sky():
	var poses = [{}, {"mirrors": true}, {"mirrors": true, "upright": true}]
	await _check_kind(Kits.side_view(), poses.map(func(pose): return pose.merged({"min_count": 1})))


func test_side_view_walls_may_be_shared():
	var caves = Kits.side_view()
	caves.plans.erase("meadow")
	await _check_kind(caves, [{"mirrors": true, "min_count": 1}], 1)


func test_a_door_that_reaches_the_sky_is_refused_by_name_if_walls_are_shared():
	var hills = Kits.side_view()
	use(hills, hills.rooms(), 5, 1)
	for part in ["`meadow`", "the marker east", "wall_overlap"]:
		check_fails(generator.generate(), "error", part)


func test_thin_grid_map_walls_are_walkable_and_closed():
	await _check_kind(Kits.grid_map(), [{}, POSED])


func test_thin_grid_map_walls_may_be_shared():
	await _check_kind(Kits.grid_map(), [POSED], 1)


func test_loose_meshes_are_walkable_and_closed():
	await _check_kind(Kits.meshes(), [{}, POSED])


func test_csg_rooms_are_walkable_and_closed():
	await _check_kind(Kits.csg(), [{}, POSED])


func _check_kind(of_kit, variants, overlap = 0):
	for properties in variants:
		context = "%s, overlap %d, " % [properties.keys(), overlap]
		use(of_kit, of_kit.rooms(properties), 5 if of_kit.is_flat else 4, overlap)
		var poses = await check_seeds([1, 2, 3] if of_kit.is_flat else [1, 2])
		check_eq(poses.any(func(pose): return pose[0] != 0), "rotates" in properties)
		check_eq(poses.any(func(pose): return pose[1]), "mirrors" in properties)
