extends "support/test_case.gd"

const Piece = preload("fixtures/piece.gd")
const CELL = 100.0
const STEPS = {
	"north": Vector2.UP, "east": Vector2.RIGHT, "south": Vector2.DOWN, "west": Vector2.LEFT
}


func test_doors_and_walls_stand_at_the_markers_of_turned_rooms():
	for solid in [false, true]:
		for centered in [false, true]:
			var builder = _builder(solid, centered)
			var generator = _generator(solid, centered)
			for level_seed in range(1, 6):
				generator.seed = level_seed
				check(builder.build(generator.generate().wait().level))
				_check_doorways(builder, "AspDoorMarker3D" if solid else "AspDoorMarker2D")


func test_scenes_learn_their_part_before_ready_and_signals_follow():
	var builder = _builder(false, false)
	var parts = []
	for built in [builder.room_built, builder.door_built, builder.wall_built]:
		built.connect(func(node, part): parts.append(node.given == [part]))
	var generator = _generator(false, false)
	generator.level_generated.connect(builder.build)
	generator.generate()
	var level = await builder.built
	check_eq(parts.count(true), builder.get_child_count())
	check_eq(builder.room_node(level.start).asp_placement, level.start)


func test_building_again_replaces_only_what_was_built():
	var builder = _builder(false, false)
	var own = Node2D.new()
	own.name = "Room0"
	builder.add_child(own)
	var level = _generator(false, false).generate().wait().level
	builder.build(level)
	check_eq(builder.room_node(level.start).asp_placement, level.start)
	var count = builder.get_child_count()
	builder.build(level)
	check_eq(builder.get_child_count(), count)
	builder.clear()
	check_eq(builder.get_children(), [own])


func test_cells_and_positions_convert_both_ways():
	for centered in [false, true]:
		var builder = _builder(false, centered)
		var center = builder.cell_center(Vector2i(2, -1))
		check_eq(center, Vector2(200, -100) if centered else Vector2(250, -50))
		check_eq(builder.cell_at(center + Vector2(49, -49)), Vector2i(2, -1))


func test_a_level_that_cannot_be_built_leaves_the_old_one_standing():
	var builder = _builder(false, false)
	var generator = _generator(false, false)
	var level = generator.generate().wait().level
	builder.build(level)
	var from_json = AspLevel.from_json(level.to_json())
	expect_in_log("has no scene")
	check(not builder.build(from_json))
	expect_in_log("it is null")
	check(not builder.build(null))
	check_eq(builder.level, level)
	builder.rooms = generator.rooms
	check(builder.build(from_json))


func test_a_scene_of_the_wrong_kind_is_found_before_anything_is_removed():
	var level = _generator(false, false).generate().wait().level
	var flat = open_room("bent")
	flat.scene = packed(Control.new())
	for mistake in [
		[
			"rooms",
			[flat],
			"the root of the scene of the room `bent` is a Control; make it a Node2D"
		],
		["wall_scene", packed(Node3D.new()), "the root of wall_scene is a Node3D"],
		["locked_door_scene", PackedScene.new(), "locked_door_scene is an empty scene"],
		["door_scenes", {"plain": 7}, 'door_scenes["plain"] is not a PackedScene'],
	]:
		var builder = _builder(false, false)
		builder.build(level)
		var standing = builder.get_children()
		builder.set(mistake[0], mistake[1])
		for way in [builder.build, builder.build_gradually]:
			expect_in_log(mistake[2])
			check(not way.call(level))
		await frames(2)
		check_eq(builder.get_children(), standing)


func test_doors_and_walls_take_the_scene_of_their_lock_or_their_kind():
	var generator = solver("")
	generator.rooms = [open_room("hall")]
	generator.lock_count = 1
	var level = generator.generate().wait().level
	var builder = _builder(false, false)
	builder.locked_door_scene = load("res://tests/engine/fixtures/inherited.tscn")
	builder.door_scenes = {"plain": packed(Sprite2D.new())}
	builder.wall_scenes = {&"plain": null}
	check(builder.build(level))
	for link in level.links:
		check_eq(builder.door_node(link).get_class(), "Node2D" if link.lock else "Sprite2D")
	check_eq(builder.get_child_count(), level.rooms.size() + level.links.size())


## Every marker has a door and a second marker on it, or else a wall, turned to face out.
func _check_doorways(builder, marker_class):
	var markers = builder.find_children("*", marker_class, true, false)
	var fittings = builder.get_children().filter(func(node): return node.asp_placement == null)
	for marker in markers:
		var here = func(node): return node.global_position.distance_to(marker.global_position) < 0.1
		var found = fittings.filter(here)
		if check_eq(found.size(), 1):
			var part = found[0].given[0]
			check_eq(markers.filter(here).size(), 2 if part is AspLink else 1)
			check(_facing(found[0]).is_equal_approx(STEPS[part.side]), "it faces the wrong way")


func _facing(node):
	if node is Node2D:
		return Vector2.UP.rotated(node.rotation)
	return Vector2(-node.basis.z.x, -node.basis.z.z)


func _builder(solid, centered):
	var builder = AspLevelBuilder3D.new() if solid else AspLevelBuilder2D.new()
	builder.cell_size = Vector2(CELL, CELL)
	builder.centered = centered
	builder.door_scene = _scene(solid, centered, [])
	builder.wall_scene = builder.door_scene
	add_child(builder)
	return builder


func _generator(solid, centered):
	var small = AspRoom.new()
	small.id = &"small"
	var sides = STEPS.keys().map(func(side): return [side, Vector2i.ZERO])
	small.scene = _scene(solid, centered, sides)
	var bent = AspRoom.new()
	bent.id = &"bent"
	bent.footprint = [Vector2i(0, 0), Vector2i(1, 0), Vector2i(0, 1)]
	bent.scene = _scene(solid, centered, [["east", Vector2i(1, 0)], ["west", Vector2i(0, 1)]])
	bent.rotates = true
	bent.min_count = 3
	var generator = solver("")
	generator.rooms = [small, bent]
	return generator


## Markers are nested under a moved node, as they often are in real scenes.
func _scene(solid, centered, doors):
	var lift = func(point): return Vector3(point.x, 0, point.y) if solid else point
	var root = Node3D.new() if solid else Node2D.new()
	var group = root.duplicate()
	root.set_script(Piece)
	root.add_child(group)
	group.owner = root
	group.position = lift.call(Vector2.ZERO if centered else Vector2.ONE * CELL / 2)
	for door in doors:
		var marker = AspDoorMarker3D.new() if solid else AspDoorMarker2D.new()
		marker.side = door[0]
		marker.cell = door[1]
		marker.optional = true
		marker.position = lift.call((Vector2(door[1]) + STEPS[door[0]] / 2) * CELL)
		group.add_child(marker)
		marker.owner = root
	return packed(root)
