extends "gallery_case.gd"


func test_each_exhibit_generates_regenerates_and_shows_its_solution():
	for tab in Tab.values().slice(Tab.MAZE, Tab.PLAN):
		await visit(tab, 5)
		check_has(part("Status").text, "Solved")
		var first = _picture()
		check(first.size() > 30)
		check(not part("Solution").visible)
		part("ShowSolution").button_pressed = true
		check(part("Solution").is_visible_in_tree() and _marks(part("Solution")) > 10)

		seed(1)
		part("Regenerate").pressed.emit()
		await exhibit.settled
		check(part("Seed").text != "5" and _picture() != first)
		part("Seed").text_submitted.emit("5")
		await exhibit.settled
		check(_picture() == first, "a seed does not repeat")


func test_the_benchmark_has_the_defaults_of_each_exhibit():
	var cases = JSON.parse_string(
		FileAccess.get_file_as_string("res://tests/samples/gallery_cases.json")
	)
	var listed = cases.map(func(case): return case.constants)
	var hall = load("res://gallery/gallery.tscn").instantiate()
	for scene in hall.exhibits.slice(Tab.MAZE, Tab.PLAN):
		var shown = scene.instantiate()
		var defaults = {}
		for parameter in shown.get_node("%Parameters").get_children():
			defaults[parameter.constant] = str(parameter.value)
		check(defaults in listed, "%s has %s" % [shown.name, defaults])
		shown.free()
	hall.free()


func test_a_slider_changes_the_result():
	await visit(Tab.MAZE, 5)
	part("Parameters").get_node("Width/Slider").value = 5
	await exhibit.settled
	check_eq(part("Ground").get_used_rect().size.x, 11)


func test_better_mazes_are_shown_as_they_arrive():
	await visit(Tab.MAZE, 5)
	part("Bias").button_pressed = true
	part("Bias").pressed.emit()
	await exhibit.settled
	check(exhibit.improvements > 0)
	check_eq(part("Caption").text, "10 vertical links: no maze has fewer.")


func test_a_chromatic_maze_can_be_played_and_refuses_wrong_steps():
	await visit(Tab.CHROMATIC, 5)
	var route = part("Solution").cells
	var refused = 0
	for index in route.size() - 1:
		for step in ACTIONS:
			# Tiles of the route meet only in order, or it would not be the shortest.
			if route.find(route[index] + step) > index + 1:
				await tap(ACTIONS[step])
				check_eq(part("Walker").cell, route[index])
				refused += 1
		check(not exhibit.won)
		await walk(route.slice(index, index + 2))
	check(exhibit.won and refused > 0)
	check_eq(part("Walker").steps, route.size() - 1)


func test_arrow_keys_walk_and_leave_the_controls_alone():
	await visit(Tab.GEMS, 5)
	await _draw_tile("Floor", Vector2i(1, 0))
	var slider = part("Parameters").get_node("Size/Slider")
	slider.grab_focus()
	for pressed in [true, false]:
		var key = InputEventKey.new()
		key.keycode = KEY_RIGHT
		key.physical_keycode = KEY_RIGHT
		key.pressed = pressed
		Input.parse_input_event(key)
	await frames(2)
	check_eq([part("Walker").cell, slider.value], [Vector2i(1, 0), 10.0])


func test_a_gem_dungeon_with_lava_can_be_played():
	await visit(Tab.GEMS, 5, {"lava_tiles": 4})
	for trail in part("Solution").get_children():
		check_eq(exhibit.quest.stage, trail.get_index())
		await walk(trail.cells)
	check_eq(exhibit.quest.stage, GemQuest.Stage.WON)
	check_has(part("Caption").text, "You are out")


func test_drawing_is_playtested_and_blocks_the_player():
	await visit(Tab.GEMS, 5)
	await _draw_tile("Wall", Vector2i(1, 0))
	await _draw_tile("Lava", Vector2i(0, 1))
	check_has(part("Caption").text, "The gem cannot be reached.")
	await tap(&"move_right")
	await tap(&"move_down")
	check_eq(part("Walker").cell, Vector2i.ZERO)
	check_has(part("Caption").text, "boots")


func test_a_new_dungeon_keeps_the_drawn_tiles():
	await visit(Tab.GEMS, 5)
	await _draw_tile("Altar", Vector2i(6, 2))
	await _draw_tile("Altar", Vector2i(2, 6))
	exhibit.use_seed(6)
	await exhibit.settled
	check_eq(part("Pins").get_used_cells(), [Vector2i(2, 6)])
	check_eq(part("Solution").get_node("Carry").cells[-1], Vector2i(2, 6))


func test_a_chamber_plan_is_played_to_the_exit():
	await visit(Tab.CHAMBER, 5)
	part("Step").pressed.emit()
	check_has(part("Caption").text, "1 of ")
	Engine.time_scale = 30
	part("Play").button_pressed = true
	while not exhibit.replay.is_at_end():
		await frames(1)
	Engine.time_scale = 1
	check_has(part("Caption").text, "Test complete")
	var objects = part("Diorama").get_node("Viewport/Objects")
	var item_under = func(node):
		return objects.mesh_library.get_item_name(
			objects.get_cell_item(objects.local_to_map(node.position))
		)
	check_eq(item_under.call(exhibit.replay.robot), "exit")
	check_eq(item_under.call(exhibit.replay.get_node("Cubes/Cube2")), "button(2)")


func test_dragging_orbits_the_camera():
	await visit(Tab.STRATEGY, 5)
	var camera = part("Diorama").get_node("Viewport/Pivot/Camera")
	var before = camera.global_position
	var drag = InputEventMouseMotion.new()
	drag.position = part("Diorama").get_global_rect().get_center()
	drag.relative = Vector2(100, 0)
	drag.button_mask = MOUSE_BUTTON_MASK_LEFT
	get_viewport().push_input(drag, true)
	check(camera.global_position.distance_to(before) > 5)


func test_back_leads_to_the_game():
	await visit(Tab.MAZE, 5)
	gallery.get_node("%Back").pressed.emit()
	await frames(3)
	check_eq(get_tree().current_scene.scene_file_path, "res://main.tscn")
	get_tree().unload_current_scene()


func _draw_tile(brush, cell):
	var brushes = part("Brush")
	brushes.select(range(brushes.item_count).map(brushes.get_item_text).find(brush))
	click(cell)
	await exhibit.settled


func _picture():
	var ground = part("Ground")
	var tile_at = ground.get_cell_item if ground is GridMap else ground.get_cell_atlas_coords
	var picture = {}
	for cell in ground.get_used_cells():
		picture[cell] = tile_at.call(cell)
	return picture


func _marks(solution):
	if solution is Beads:
		return solution.multimesh.instance_count
	if solution is Trail:
		return solution.cells.size()
	return solution.get_children().map(_marks).min()
