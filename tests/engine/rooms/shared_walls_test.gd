extends "room_case.gd"
## A level keeps its `wall_overlap` wherever it goes.


func test_a_level_with_shared_walls_is_built_alike_from_json():
	await _build_shared()
	var before = by_part(tiles_under(builder))
	var json = builder.level.to_json()
	var rooms = generator.rooms
	use(kit, rooms, 8, 1)
	builder.rooms = rooms
	await build_level(AspLevel.from_json(json))
	check_eq(builder.level.to_json(), json)
	check(by_part(tiles_under(builder)) == before, "other tiles stand")
	check_built()


func test_a_level_with_shared_walls_is_built_alike_from_a_saved_resource():
	await _build_shared()
	var before = by_part(tiles_under(builder))
	var path = "user://shared_walls_%d.res" % OS.get_process_id()
	check_eq(ResourceSaver.save(builder.level, path), OK)
	await build_level(ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE))
	DirAccess.remove_absolute(path)
	check(by_part(tiles_under(builder)) == before, "other tiles stand")


func test_a_part_of_a_level_with_shared_walls_can_be_regenerated():
	await _build_shared()
	var level = builder.level
	var area = Rect2i(level.rooms[-1].cell, Vector2i.ONE).grow(12)
	var kept = level.rooms.filter(func(room): return not room.cells.any(area.has_point))
	check(not kept.is_empty(), "the area holds every room")
	var changes = 0
	for level_seed in [2, 3, 4]:
		generator.seed = level_seed
		var result = generator.regenerate(level, area).wait()
		if not check(result.ok, result.message):
			return
		await build_level(result.level)
		check_built()
		for room in kept:
			check_eq(_placing(result.level.room_at(room.cell)), _placing(room))
		changes += int(result.level.to_map() != level.to_map())
	check(changes > 0, "nothing was regenerated")


func test_a_grown_floor_shares_walls_too():
	var thin = Kits.thin_terrain_walls()
	use(thin, thin.rooms(UPRIGHT), 8, 1)
	var grower = sampler("next_room(hall).")
	grower.rooms = generator.rooms
	grower.wall_overlap = 1
	grower.seed = 1
	var result = grower.grow_floor().wait()
	if check(result.ok, result.message):
		await build_level(result.level)
		check(result.level.links.all(func(link): return link.width == 3))
		check_built()


func _build_shared():
	var thin = Kits.thin_terrain_walls()
	use(thin, thin.rooms(UPRIGHT), 8, 1)
	await check_seeds([1])


func _placing(room):
	return [room.room_id, room.cell, room.turns, room.mirrored] if room else []
