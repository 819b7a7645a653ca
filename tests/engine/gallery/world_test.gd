extends "gallery_case.gd"
## The world exhibit.


func test_each_step_adds_what_its_caption_says():
	var worlds = []
	for step in 6:
		await visit(Tab.WORLD, 7, {"sketch_step": step + 1})
		worlds.append(exhibit.world)
	check_eq(worlds.map(func(world): return world.features.size()), [0, 3, 4, 5, 6, 6])
	check(worlds[1].trees.size() > 3 * worlds[0].trees.size())
	check(worlds[2].trees.size() < worlds[1].trees.size())
	check(worlds[3].connections.any(func(it): return it.kind == &"bridge"))
	check(worlds[4].buildings.any(func(it): return it.kind == &"mill"))
	var road = worlds[5].features[1].course
	check(road.filter(func(cell): return worlds[4].claim_at(cell) == &"Ashford").size() > 30)


func test_a_point_can_be_dragged_in_each_look():
	await visit(Tab.WORLD, 7)
	var river = exhibit.sketch.get_node("Ash")
	for look in 3:
		part("Look").select(look)
		part("Look").item_selected.emit(look)
		await frames(2)
		var goal = Vector2i(130 + 3 * look, 54 - 6 * look)
		var ends = [
			part("Solution").pixels_of(river)[1],
			part("Solution").to_screen.call(Vector2(goal) + Vector2(0.5, 0.5))
		]
		_drag(ends.map(func(pixel): return part("Solution").global_position + pixel))
		await exhibit.settled
		var point = Vector2i(river.points[1] / 16)
		check(point.distance_to(goal) < 2.5, "look %d: %s" % [look, point])
		check(point in exhibit.world.features[0].course)


func _drag(pixels):
	for pressed in [true, false]:
		var click = InputEventMouseButton.new()
		click.button_index = MOUSE_BUTTON_LEFT
		click.pressed = pressed
		click.position = pixels[int(not pressed)]
		get_viewport().push_input(click, true)
		if pressed:
			var motion = InputEventMouseMotion.new()
			motion.position = pixels[1]
			motion.button_mask = MOUSE_BUTTON_MASK_LEFT
			get_viewport().push_input(motion, true)
