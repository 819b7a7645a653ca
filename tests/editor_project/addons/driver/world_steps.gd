@tool
extends "hands.gd"
## Sketching a world, and baking it.

const WORLD = "res://overworld.tscn"


func _init():
	window_size = Vector2i(1450, 900)
	panel_height = 370


func test_the_menu_adds_to_the_sketch_and_the_picture_follows():
	await open_scene(WORLD, "2D")
	await _caught_up()
	var bare = _tools().preview.world.to_json()
	for part_name in ["Ecotopes", "River", "Road", "Lake", "Forest", "City"]:
		await choose(_tools().menu, "Add " + part_name)
		check_eq(node("Sketch/" + part_name).owner, node("."))
	await _caught_up()
	check_eq([_tools().preview.world.features.size(), _tools().preview.problems.size()], [5, 0])
	var whole = _tools().preview.world.to_json()
	for redo in [false, true]:
		for _step in 6:
			await undo(redo)
		await _caught_up()
		check(_tools().preview.world.to_json() == (whole if redo else bare), "the world differs")


func test_the_world_follows_a_point_before_it_is_let_go():
	var before = _tools().preview.picture.texture
	node("Sketch/Road").set_point_position(1, Vector2(700, 500))
	await _caught_up()
	check(Vector2i(43, 31) in _tools().preview.world.features[2].course, "the road stayed")
	check(_tools().preview.picture.texture != before, "the picture stayed")
	node("Sketch").scale = Vector2.ONE * 0.22
	for index in 16 * 16:
		var cell = Vector2i(index % 16, index >> 4)
		var band = [0, 1, 2, 4, 5][[-11, -10, 2, 4.5].bsearch(cell.x / 2.0 - cell.y)]
		node("Sketch/Ecotopes").set_cell(cell, 0, Vector2i(band, 0))
	await select("Sketch/Road")
	get_parent().hide_bottom_panel()
	await _caught_up()
	await screenshot("editor_world")


func test_a_bad_sketch_is_named_over_the_last_picture_and_is_not_baked():
	var outline = node("Sketch/Lake").polygon
	node("Sketch/Lake").polygon = [outline[0], outline[2], outline[1], outline[3]]
	await _caught_up()
	check_has(_tools().preview.problems[0], "the lake `Lake` is a polygon that crosses itself")
	await choose(_tools().menu, "Bake as Tiles")
	check_eq(node(".").get_child_count(), 1)
	node("Sketch/Lake").polygon = outline
	await _caught_up()


func test_baking_is_saved_and_can_be_undone():
	await choose(_tools().menu, "Bake as Tiles")
	await choose(_tools().menu, "Bake as 3D Terrain")
	await choose(_tools().menu, "Bake as Tiles")
	await undo()
	EditorInterface.save_scene()
	var saved = ResourceLoader.load(WORLD, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	check_eq(saved.get_node("AspWorldBuilder2D").get_child_count(), 2)
	check_eq(saved.get_node("AspWorldBuilder2D/Ground").get_used_cells().size(), 128 * 128)
	check_eq(saved.get_node("AspWorldBuilder3D/Body/Terrain").shape.map_width, 128)
	check(
		saved.get_node("AspWorldBuilder3D").world.to_json() == _tools().preview.world.to_json(),
		"another world"
	)
	check_eq(saved.get_node("Sketch").get_child_count(true), 6)
	saved.free()
	for _step in 4:
		await undo()
	check_eq(node(".").get_child_count(), 1)


func _tools():
	return get_tree().root.find_child("AspWorldTools", true, false)


func _caught_up():
	await frames(2)
	await until(func(): return _tools().preview.is_current())
