extends "room_case.gd"
## What `check_level()` says of a built level that was then damaged.

const BOX = ["#######", "#.....#", "#.....#", "#.....#", "#######"]


func test_a_doorway_that_was_painted_shut_is_named_with_the_room_behind_it():
	await _build_pair()
	_layer("below", "Props").set_cell(Vector2i(3, 1), Art.Source.PROP, Vector2i(Art.Prop.CRATE, 0))
	await settle()
	var faults = builder.check_level(builder.level)
	check_eq(faults.size(), 2)
	check_has(
		faults[0], "at the cell %s is blocked inside `below`" % _text(builder.level.links[0].cell)
	)
	var far = builder.level.rooms[1]
	check_eq(
		faults[1],
		"the room `%s` at %s cannot be reached from the start" % [far.room_id, _text(far.cell)]
	)


func test_a_wall_tile_that_was_erased_is_named_as_a_gap():
	await _build_pair()
	_layer("below", "Walls").erase_cell(Vector2i(6, 2))
	await settle()
	check_has(walk().verdict(), "it left the level")
	var corner = placed("below").cell
	var gap = "the room `below` at %s has a gap to the outside in its east wall, at the cell %s"
	check_eq(
		builder.check_level(builder.level),
		PackedStringArray([gap % [corner, corner + Vector2i(6, 2)].map(_text)])
	)


func test_a_body_in_a_doorway_is_named_in_each_kind():
	var kits = [Kits.thick_walls(), Kits.isometric(), Kits.grid_map(), Kits.meshes(), Kits.csg()]
	for of_kit in kits:
		context = "kit %d: " % kits.find(of_kit)
		use(of_kit, of_kit.rooms(POSED), 2)
		await build()
		var link = builder.level.links[0]
		var middle = Kit.middle_of([link.side, link.cell, link.width, 0])
		var boulder = _boulder()
		builder.room_node(builder.level.rooms[1]).add_child(boulder)
		boulder.global_position = (
			kit.grid() * middle
			if kit.is_flat
			else Vector3(middle.x * 4, kit.floor_height + 1, middle.y * 4)
		)
		await settle()
		var faults = "\n".join(builder.check_level(builder.level))
		check_has(faults, "at the cell %s is blocked" % _text(link.cell))
		check_has(faults, "at %s cannot be reached" % _text(builder.level.rooms[1].cell))


func test_a_missing_piece_of_a_3d_wall_is_named_as_a_gap():
	var thin = Kits.grid_map()
	use_pair(thin, ["#####", "#...#", "#...#", "#####"], Vector2i(2, 1))
	await build()
	_layer("below", "Walls").set_cell_item(Vector3i(2, 0, 3), GridMap.INVALID_CELL_ITEM)
	await _check_south_gap(Vector2i(2, 3))
	var loose = Kits.meshes()
	use_pair(loose, ["...", "..."], Vector2i(1, 1))
	await build()
	for panel in builder.room_node(placed("below")).find_children("Panel*", "", false):
		if cell_of(panel.position) == Vector2i(1, 1):
			panel.free()
	await _check_south_gap(Vector2i(1, 1))


func test_a_level_that_is_not_built_is_checked_without_being_left_behind():
	await _build_pair()
	var level = builder.level
	builder.clear()
	await settle()
	check_eq(builder.check_level(level), PackedStringArray())
	check_eq([builder.get_child_count(), builder.level], [0, null])


func test_a_door_scene_is_taken_to_be_open():
	use_pair(Kits.tall_walls(), BOX)
	var door = _boulder()
	door.get_child(0).owner = door
	builder.door_scene = packed(door)
	await build()
	check(is_solid(builder.cell_center(builder.level.links[0].cell)))
	check_eq(builder.check_level(builder.level), PackedStringArray())


func _build_pair():
	use_pair(Kits.tall_walls(), BOX)
	await check_seeds([1])


func _layer(id, title):
	return builder.room_node(placed(id)).get_node(title)


func _check_south_gap(cell):
	await settle()
	check_has(walk().verdict(), "it left the level")
	var corner = placed("below").cell
	var gap = "the room `below` at %s has a gap to the outside in its south wall, at the cell %s"
	check_eq(Array(builder.check_level(builder.level)), [gap % [corner, corner + cell].map(_text)])


func _text(cell):
	return "(%d,%d)" % [cell.x, cell.y]


## It is wider than any doorway.
func _boulder():
	var body = StaticBody2D.new() if kit.is_flat else StaticBody3D.new()
	var collider = CollisionShape2D.new() if kit.is_flat else CollisionShape3D.new()
	collider.shape = CircleShape2D.new() if kit.is_flat else SphereShape3D.new()
	collider.shape.radius = 20.0 if kit.is_flat else 2.2
	body.add_child(collider)
	return body
