extends "room_case.gd"
## What turning and mirroring does to a room's art, its collisions and its navigation.

const STATUE = Vector2i(5, 4)


func test_an_upright_room_moves_its_tiles_and_sprites_and_turns_none():
	var tall = Kits.tall_walls()
	var root = tall.scene(tall.plans.hall)
	var statue = Art.sprite(Art.brazier_image())
	statue.name = "Statue"
	statue.position = (Vector2(STATUE) + Vector2(0.5, 0.5)) * Art.TILE
	root.add_child(statue)
	var hall = tall.room("hall", root)
	for property in UPRIGHT:
		hall.set(property, true)
	use(tall, [hall], 12)
	var poses = {}
	for level_seed in [1, 2, 3]:
		await build(level_seed)
		check_tiles()
		check_scene_tiles()
		_check_nothing_is_turned()
		for room in builder.level.rooms:
			poses[[room.turns, room.mirrored]] = true
			var cell = landing(room, Kit.letters(Kits.HALL).keys()).call(STATUE)
			var built = builder.room_node(room).get_node("Statue")
			check_eq(built.global_position, builder.cell_center(cell))
	check_eq(poses.size(), 8)


func test_props_that_are_neighbours_in_their_atlas_move_each_by_itself():
	var tall = Kits.tall_walls()
	tall.plans.erase("nook")
	tall.plans.hall.picture[4] = "#..co.xp..#"
	use(tall, tall.rooms(UPRIGHT), 8)
	await check_seeds([1])


func test_isometric_rooms_stay_upright_unasked():
	var diamonds = Kits.isometric()
	use(diamonds, diamonds.rooms(POSED), 8)
	await build()
	check(builder.level.rooms.any(func(room): return room.turns % 2 == 1))
	_check_nothing_is_turned()


func test_a_room_that_is_not_upright_turns_as_a_whole():
	var tall = Kits.tall_walls()
	use(tall, tall.rooms({"rotates": true}), 8)
	await build()
	for room in builder.level.rooms:
		var east = builder.room_node(room).global_transform.x
		check(east.is_equal_approx(Vector2.RIGHT.rotated(room.turns * PI / 2)))


func test_only_a_painted_room_can_be_upright():
	var loose = Kits.meshes()
	var warnings = loose.rooms(UPRIGHT)[0].measure().warnings
	check_has("\n".join(warnings), "the room `hall`: it is `upright`")


func test_mirrored_trimesh_rooms_hold_a_body_and_bake_navigation():
	var loose = Kits.meshes()
	loose.has_bodies = true
	await _check_mirrored(loose)


func test_mirrored_meshes_with_added_collisions_hold_a_body_and_bake_navigation():
	await _check_mirrored(Kits.meshes())


func test_mirrored_grid_maps_hold_a_body_and_bake_navigation():
	await _check_mirrored(Kits.grid_map())


func test_mirrored_csg_rooms_hold_a_body_and_bake_navigation():
	# Godot says so of any CSG shape that collides.
	expect_in_log("had to parse RenderingServer meshes at runtime")
	await _check_mirrored(Kits.csg())


func test_meshes_get_collisions_only_when_asked():
	var loose = Kits.meshes()
	use(loose, loose.rooms(), 2)
	check(generator.rooms[0].measure().lacks_collisions)
	for is_asked in [true, false]:
		builder.add_collisions = is_asked
		await build()
		check_eq(is_solid(builder.cell_center(builder.level.start.cell)), is_asked)


func _check_nothing_is_turned():
	for class_title in ["TileMapLayer", "Sprite2D"]:
		for node in builder.find_children("*", class_title, true, false):
			var transform = node.global_transform
			check_eq([transform.x, transform.y], [Vector2.RIGHT, Vector2.DOWN])
	var atlas_tiles = tiles_under(builder).filter(
		func(tile): return tile.look[0] != Art.Source.SCENE
	)
	check(atlas_tiles.all(func(tile): return tile.look[2] == 0), "a tile is flipped")


func _check_mirrored(of_kit):
	use(of_kit, of_kit.rooms(POSED), 5)
	await build()
	check(builder.level.rooms.any(func(room): return room.mirrored), "no room is mirrored")
	var spots = builder.level.rooms.map(_spot_in_doorway)
	for spot in spots:
		var body = CharacterBody3D.new()
		body.add_child(CollisionShape3D.new())
		body.get_child(0).shape = CapsuleShape3D.new()
		body.position = spot + Vector3.UP * 1.2
		add_child(body)
		var hit = body.move_and_collide(Vector3.DOWN * 3)
		check(hit != null and hit.get_normal().y > 0.9, "no floor holds a body at %s" % spot)
		check(absf(body.position.y - 1 - spot.y) < 0.05, "the body stands at %s" % body.position)
		body.free()
	var region = await _bake_navigation()
	for spot in spots.slice(1):
		var path = NavigationServer3D.map_get_path(
			region.get_navigation_map(), spots[0], spot, true
		)
		check(path and path[0].distance_to(spots[0]) < 0.8, "no navigation is at the start")
		check(path and path[-1].distance_to(spot) < 0.8, "no path leads to %s" % spot)


## The middle of a cell with an open door, where no kit has a prop.
func _spot_in_doorway(room):
	var doorway = room.doorways.filter(func(each): return not each.sealed)[0]
	return builder.cell_center(doorway.cell) + Vector3.UP * kit.floor_height


func _bake_navigation():
	var mesh = NavigationMesh.new()
	mesh.geometry_parsed_geometry_type = NavigationMesh.PARSED_GEOMETRY_STATIC_COLLIDERS
	var source = NavigationMeshSourceGeometryData3D.new()
	NavigationServer3D.parse_source_geometry_data(mesh, source, builder)
	NavigationServer3D.bake_from_source_geometry_data(mesh, source)
	var region = NavigationRegion3D.new()
	region.navigation_mesh = mesh
	add_child(region)
	# The map takes the region in on another thread.
	var map = region.get_navigation_map()
	for _frame in 300:
		await get_tree().physics_frame
		if NavigationServer3D.map_get_iteration_id(map) == 0:
			continue
		if NavigationServer3D.map_get_closest_point_owner(map, Vector3.ZERO) == region.get_rid():
			break
	return region
