extends "room_case.gd"
## Rooms that are drawn with their doorways open.


func test_openings_are_found_in_tiles_meshes_and_csg_at_floor_height():
	for of_kit in [Kits.side_view(), Kits.meshes(), Kits.csg()]:
		for id in of_kit.plans:
			context = "%s: " % id
			var plan = of_kit.plans[id]
			var measured = of_kit.room(id, of_kit.scene(plan)).measure()
			check_eq(measured.openings.size(), plan.doors.size())
			for opening in measured.openings:
				var door = plan.doors.filter(func(each): return each[0] == opening.side)[0]
				var miss = opening.position.distance_to(of_kit.point(plan, Kit.middle_of(door)))
				check(miss < 0.45, "the %s opening is at %s" % [opening.side, opening.position])
				check_eq([opening.width, opening.has_door], [door[2], true])
			check(absf(measured.floor_height - of_kit.floor_height) < 0.01)


func test_an_opening_with_no_door_is_named():
	for of_kit in [Kits.side_view(), Kits.meshes(), Kits.csg()]:
		var root = of_kit.scene(of_kit.plans.values()[0])
		root.get_node("east").free()
		var measured = of_kit.room("den", root).measure()
		var bare = measured.openings.filter(func(opening): return not opening.has_door)
		check_eq(bare.map(func(opening): return opening.side), ["east"])
		check_has("\n".join(measured.warnings), "the room `den`: its east wall has an opening")


func test_unused_openings_are_sealed():
	for of_kit in _open_kits():
		use(of_kit, of_kit.rooms({"mirrors": true}), 3)
		await build()
		check_eq(_sealed_states(), [true])


func test_a_seal_has_the_colour_of_the_wall_beside_it():
	for of_kit in [Kits.meshes(), Kits.csg()]:
		use(of_kit, of_kit.rooms(), 3)
		await build()
		var seals = builder.find_children("*", "MeshInstance3D", true, false).filter(
			func(node): return node.owner == null
		)
		check(not seals.is_empty(), "no seal is drawn")
		for seal in seals:
			var paint = seal.get_active_material(0)
			var colors = seal.mesh.surface_get_arrays(0)[Mesh.ARRAY_COLOR]
			var tint = colors[0] if colors and paint.vertex_color_use_as_albedo else Color.WHITE
			check(paint.albedo_color * tint != Color.WHITE, "a seal is white")


func test_unused_openings_stay_open_with_seal_openings_off():
	for of_kit in _open_kits():
		use(of_kit, of_kit.rooms({"mirrors": true}), 3)
		builder.seal_openings = false
		await build()
		check_eq(_sealed_states(), [false])
		check_has(walk().verdict(), "it left the level")
		check_has("\n".join(builder.check_level(builder.level)), "has a gap to")


func test_a_wall_scene_takes_the_place_of_the_seal():
	for of_kit in _open_kits():
		use(of_kit, of_kit.rooms({"mirrors": true}), 3)
		builder.wall_scene = packed(Node2D.new() if kit.is_flat else Node3D.new())
		var walls = []
		builder.wall_built.connect(func(node, _doorway): walls.append(node))
		await build()
		check_eq(_sealed_states(), [false])
		check_eq(walls.size(), _unused_doorways().size())


func _open_kits():
	var caves = Kits.side_view()
	caves.plans.erase("meadow")
	return [caves, Kits.meshes(), Kits.csg()]


func _unused_doorways():
	var doorways = []
	for room in builder.level.rooms:
		doorways += room.doorways.filter(func(doorway): return doorway.sealed)
	return doorways


## Which of true and false occur, for whether a cell of an unused doorway stops a body.
func _sealed_states():
	var states = {}
	for doorway in _unused_doorways():
		for step in doorway.width:
			var middle = builder.cell_center(doorway.cell + Kit.along(doorway.side) * step)
			if kit.is_flat:
				states[is_solid(middle)] = true
				continue
			var out = Kit.STEPS[doorway.side] * 1.99
			middle.y = kit.floor_height + 1
			states[not ray(middle, middle + Vector3(out.x, 0, out.y)).is_empty()] = true
	return states.keys()
