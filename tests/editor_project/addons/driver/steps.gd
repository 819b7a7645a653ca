@tool
extends "hands.gd"
## What a user does with the plugin. Each test starts where the last one ended.

const Look = preload("res://addons/asp_pcg/editor/look.gd")
const FLOOR = "res://rules/floor.lp"
const CELLARS = "res://cellars.tscn"
const TRAPS = "res://rules/traps.lp"
## Unsatisfiable, and far too hard to prove so.
const ENDLESS = "1 { in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }."


func test_every_class_has_an_icon():
	var config = ConfigFile.new()
	config.load("res://addons/asp_pcg/asp_pcg.gdextension")
	for type in ClassDB.get_class_list():
		var is_ours = ClassDB.class_get_api_type(type) == ClassDB.API_EXTENSION
		if is_ours and not type.ends_with("Loader") and not type.ends_with("Saver"):
			var path = "res://addons/asp_pcg/" + config.get_value("icons", type, "")
			check(ResourceLoader.exists(path), type + " has no icon")


func test_selecting_a_generator_previews_its_level():
	await select("Generator")
	check(part("Map").is_visible_in_tree(), "no map is shown")
	check_eq(_level().rooms.size(), 13)
	check_has(part("Status").text, "13 rooms")
	check_eq(_titles(), ["floor.lp", "traps.lp"])


func test_rules_are_highlighted():
	await type_line("%* a\nblock *% p(X) :- start(X).")
	var last = page().get_line_count() - 2
	var colors = page().syntax_highlighter.get_line_syntax_highlighting(last)
	var settings = EditorInterface.get_editor_settings()
	var expected = {0: "comment", 9: "function", 11: "member_variable", 14: "control_flow_keyword"}
	for column in expected:
		var setting = "text_editor/theme/highlighting/%s_color" % expected[column]
		check_eq(colors[column].color, settings.get_setting(setting))
	await press("Revert")


func test_stepping_seeds_leaves_the_node_alone():
	var first = _level().to_json()
	await press("Next")
	check_eq(_level().seed, 2)
	await press("Previous")
	check_eq(_level().to_json(), first)
	check_eq(node("Generator").seed, 0)
	check_eq(node("Generator").programs.size(), 1)
	check_eq(history().get_history_count(), 0)


func test_a_kept_seed_gives_the_game_the_previewed_level():
	await press("Keep")
	check_eq(node("Generator").generate().wait().level.to_json(), _level().to_json())
	await undo()
	check_eq(node("Generator").seed, 0)


func test_trial_facts_reach_the_rules():
	check_eq(_level().value("potion"), null)
	await enter_facts("player_hp(1")
	check_has(problems(), "Trial facts")
	await enter_facts("player_hp(1).")
	check_eq(_level().value("potion"), _level().start.cell)
	var tooltip = part("Map").get_tooltip(part("Map")._view.center(_level().start.cell, 0))
	check_has(tooltip, "potion((%d,%d))" % [_level().start.cell.x, _level().start.cell.y])


func test_a_bake_is_saved_and_can_be_undone():
	var builder = node("Builder")
	await press("Bake")
	var first = builder.get_children()
	check_eq(first.size(), 13 + _level().links.size())
	check_eq(first[0].get_meta("asp_built"), "Room0")
	await screenshot("editor_panel")

	await press("Next")
	await press("Bake")
	check_eq(builder.get_child_count(), 13 + _level().links.size())
	check(not first[0].is_inside_tree(), "the first bake is still there")
	await undo()
	check_eq(builder.get_children(), first)
	check_eq(_saved_builder(), [first.size(), 1])
	await undo()
	check_eq(_saved_builder(), [0, 0])
	await undo(true)
	check_eq(_saved_builder(), [first.size(), 1])
	await undo()


func test_the_sheet_shows_many_seeds():
	await press("Previous")
	await press("Many")
	check_eq(part("Cards").get_child_count(), 20)
	check_has(part("Status").text, "20 seeds, 20 different")
	var lengths = part("PathLength").numbers
	check_eq(lengths.size(), 20)
	check_eq(
		lengths[4],
		part("Cards").get_child(4).get_node("%Map").level.rooms_with_flag("boss")[0].distance
	)
	var uses = part("Uses").bars.map(func(bar): return [bar.label, bar.figure])
	check(["vault", "2.0"] in uses and ["lair", "1.0"] in uses, str(uses))
	check(not part("Unused").visible, "every room is used")
	await type_line(
		"room(attic). room_door(attic, north). room_bounds(attic, 0, 0). loop_bounds(1, 1)."
	)
	check_eq(part("Unused").text, "In none of these levels: attic")
	check_eq([part("Loops").numbers.min(), part("Loops").numbers.max()], [1, 1])
	page().set_line(
		page().get_line_count() - 2,
		"room(attic). room_door(attic, north). room_bounds(attic, 0, 0)."
	)
	await settle()
	await screenshot("editor_sheet", panel.get_global_rect())
	await press("Revert")
	await click(part("Cards").get_child(4))
	await settle()
	check(part("Map").is_visible_in_tree(), "the card did not open")
	check_eq(_level().seed, 5)


func test_an_error_is_marked_at_its_line():
	var line = await type_line("trap(Cell) :- start(Cell) linked(Cell, _).")
	check(page().get_line_background_color(line).a > 0, "the line is not marked")
	check_has(problems(), "floor.lp:%d: " % (line + 1))
	check(part("Bake").disabled, "there is nothing to bake")
	page().set_caret_line(0)
	part("Problems").meta_clicked.emit(0)
	check_eq(page().get_caret_line(), line)
	await press("Revert")
	check(not part("Problems").visible, "the error is still listed")


func test_a_warning_is_marked_at_its_line():
	printerr("EXPECT IN LOG: flaged")
	var line = await type_line(":- flaged(Cell, boss), start(Cell).")
	check(page().get_line_background_color(line).a > 0, "the line is not marked")
	check(part("Map").is_visible_in_tree(), "a warning must not hide the level")
	# The log may hold it only once.
	await press("Run")
	check_has(problems(), "flaged")
	await press("Revert")


func test_a_conflict_is_explained():
	var line = await type_line("%! caves are safe\n:- trap(Cell), placed(Cell, cave).")
	check_has(part("Text").get_parsed_text(), "caves are safe")
	check(page().get_line_background_color(line + 1).a > 0, "the rule is not marked")
	await screenshot("editor_conflict", panel.get_global_rect())
	await press("Revert")


func test_a_miss_shows_the_nearest_level_and_the_rooms_at_fault():
	var generator = node("Generator")
	generator.time_limit = 2.0
	generator.grid_size = Vector2i(100, 100)
	var rule = ":- flagged((X, _), (boss; treasure)), start((West, _)), X < West + 30."
	var line = await type_line("%! rewards lie 30 cells east of the start\n" + rule)
	check(part("Nearest").is_visible_in_tree(), "no map is shown")
	check_eq(part("Nearest").level.rooms.size(), 13)
	check_has(part("Unmet").get_parsed_text(), "rewards lie 30 cells east of the start (broken by")
	check(page().get_line_background_color(line + 1).a > 0, "the rule is not marked")
	var map = grab().get_region(part("Nearest").get_global_rect())
	var rim = range(map.get_width() * 3 / 4 * map.get_height()).any(
		func(at): return map.get_pixel(at / map.get_height(), at % map.get_height()) == Look.FAULT
	)
	check(rim, "no room is marked")
	await screenshot("editor_nearest", panel.get_global_rect())
	generator.time_limit = 0.0
	generator.grid_size = Vector2i(7, 4)
	await press("Revert")


func test_an_edit_reaches_the_file_when_saved():
	await type_line("saved.")
	check_eq(_level().value("saved"), true)
	check_eq(_titles()[0], "floor.lp(*)")
	check("saved." not in FileAccess.get_file_as_string(FLOOR), "it was saved too soon")
	await press("Save")
	check_has(FileAccess.get_file_as_string(FLOOR), "saved.")
	check_eq(_titles()[0], "floor.lp")
	await type_line("with_scene.")
	EditorInterface.save_scene()
	check_has(FileAccess.get_file_as_string(FLOOR), "with_scene.")


func test_a_file_saved_elsewhere_takes_effect():
	write_file(TRAPS, "3 { trap(Cell) : placed(Cell, cave) } 3.\r\n")
	await until(func(): return _level().atoms("trap").size() == 3)
	check_eq(_titles(), ["floor.lp", "traps.lp"])


func test_a_file_saved_elsewhere_does_not_replace_unsaved_edits():
	await type_line("mine.")
	write_file(FLOOR, "theirs.\n")
	await until(func(): return part("Contested").visible)
	check_has(page().text, "mine.")
	await press("Revert")
	check_eq(_level().value("theirs"), true)
	check_eq(_titles(), ["floor.lp"])


func test_a_long_job_can_be_cancelled():
	await choose_mode("Solve")
	check_has(part("Text").get_parsed_text(), "theirs")
	page().insert_text(ENDLESS, 1, 0)
	await until(func(): return part("Progress").is_visible_in_tree())
	await frames(3)
	await press("Cancel")
	check_has(part("Status").text, "Cancelled")
	check(not part("Progress").is_visible_in_tree(), "it still looks busy")
	await press("Revert")


func test_a_new_rule_file_joins_the_node():
	part("NewFile").file_selected.emit("res://rules/extra.lp")
	await settle()
	check_eq(node("Generator").programs[1].resource_path, "res://rules/extra.lp")
	check_eq(page().title(), "extra.lp")
	await undo()
	check_eq(_titles(), ["floor.lp"])


func test_a_sampler_shows_its_odds():
	await select("Loot")
	await enter_facts("depth(5). player_hp(2).")
	check(part("Chart").is_visible_in_tree(), "no chart is shown")
	check(is_equal_approx(_bar("drop(potion)"), 0.3), "the wounded get 6 in 20")
	await screenshot("editor_odds", panel.get_global_rect())
	await enter_facts("depth(5). player_hp(6).")
	check(is_equal_approx(_bar("drop(potion)"), 1 / 15.0), "the healthy get 1 in 15")


func test_a_sampler_samples_and_grows():
	await choose_mode("Sample")
	check_has(part("Text").get_parsed_text(), "drop(")
	check_eq(node("Loot").draw_index, 0)
	await select("Grower")
	check(part("Map").is_visible_in_tree() and _level().rooms.size() >= 8, "no floor is shown")
	await select("Loot")
	check_eq(part("Facts").text, "depth(5). player_hp(6).")


func test_a_rule_file_opens_from_the_file_system():
	get_parent().hide_bottom_panel()
	EditorInterface.select_file(TRAPS)
	await frames(3)
	for tree in EditorInterface.get_file_system_dock().find_children("*", "Tree", true, false):
		if tree.is_visible_in_tree():
			tree.item_activated.emit()
	await frames(3)
	check(page().is_visible_in_tree(), "the panel did not open")
	check_eq(page().title(), "traps.lp")


func test_lines_are_commented_out_and_in():
	var before = page().text
	page().grab_focus()
	page().set_caret_line(0)
	await shortcut(KEY_K)
	check_eq(page().text, "% " + before)
	await shortcut(KEY_K)
	check_eq(page().text, before)


func test_includes_follow_a_renamed_file():
	DirAccess.make_dir_absolute("res://laws")
	var includes = '#include "%s.lp". #include "tables/pick.lp".\n#include "res://%s.lp".\n'
	write_file("res://laws/part.lp", "part.\n")
	write_file("res://laws/user.lp", includes % ["part", "laws/part"])
	write_file("res://outside.lp", '#include "laws/user.lp".\n')
	EditorInterface.get_resource_filesystem().scan()
	await until(func(): return not EditorInterface.get_resource_filesystem().is_scanning())
	await rename("res://laws/part.lp", "piece.lp")
	check_eq(
		FileAccess.get_file_as_string("res://laws/user.lp"), includes % ["piece", "laws/piece"]
	)
	await rename("res://laws/", "acts")
	check_eq(
		FileAccess.get_file_as_string("res://acts/user.lp"), includes % ["piece", "acts/piece"]
	)
	check_eq(load("res://outside.lp").included_files().size(), 2)


func test_built_in_rules_are_marked_and_saved_with_their_scene():
	await open_scene(CELLARS, "3D")
	await select("Generator")
	var line = await type_line("oops(")
	check(part("Problems").visible, "no error is listed")
	await type_line("1).")
	page().insert_text("bad(X).", line, 0)
	await settle()
	check(page().get_line_background_color(line).a > 0, "the line is not marked")
	page().undo()
	await settle()
	EditorInterface.save_scene()
	check_has(FileAccess.get_file_as_string(CELLARS), "oops(\n1).")


func test_a_bake_goes_into_the_chosen_3d_builder():
	await press("Bake")
	check_eq(part("Builders").get_item_text(1), "Into Lower")
	part("Builders").hide()
	part("Builders").index_pressed.emit(1)
	check_eq([node("Upper").get_child_count(), node("Lower").get_child_count()], [0, 3])
	check_eq(node("Lower/Room0").position.distance_to(node("Lower/Room1").position), 4.0)
	EditorInterface.save_scene()


func test_storeys_lie_side_by_side_on_the_map():
	await select("Tower")
	await choose_mode("Generate")
	var map = part("Map")
	check_eq(map._view.frames.keys(), [0, 1, 2])
	for room in _level().rooms:
		check_has(map.get_tooltip(map._view.center(room.cell, room.storey)), room.room_id)
	await screenshot("editor_storeys", panel.get_global_rect())


func test_a_bake_keeps_each_storey_under_its_node():
	var generator = node("Generator")
	generator.storeys = 2
	generator.storey_rooms = {1: 3}
	await select("Generator")
	await press("Bake")
	part("Builders").hide()
	part("Builders").index_pressed.emit(0)
	EditorInterface.save_scene()
	var scene = ResourceLoader.load(CELLARS, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	check_eq(scene.get_node("Upper/Storey1/Room2").position.y, 4.0)
	scene.free()
	await undo()
	check_eq(node("Upper").get_child_count(), 0)
	await undo(true)
	check_eq(node("Upper/Storey1/Room2").owner, node("."))
	EditorInterface.save_scene()


func test_door_markers_show_their_side_and_kind():
	for scene in [["hall", "2D"], ["cellar", "3D"]]:
		await open_scene("res://rooms/%s.tscn" % scene[0], scene[1])
		get_parent().hide_bottom_panel()
		check(part("Hint").visible, "the panel kept a node of the other scene")
		if scene[1] == "2D":
			var corner = EditorInterface.get_editor_main_screen().global_position
			await screenshot("editor_markers", Rect2(corner, Vector2(900, 480)))
		for change in [["kind", &"plain"], ["side", "south"]]:
			var before = await viewport_pixels()
			check(await viewport_pixels() == before, "the viewport changes by itself")
			var manager = EditorInterface.get_editor_undo_redo()
			manager.create_action("Set " + change[0])
			manager.add_do_property(node("North"), change[0], change[1])
			manager.add_undo_property(node("North"), change[0], node("North").get(change[0]))
			manager.commit_action()
			check(await viewport_pixels() != before, "no %s is shown in %s" % [change[0], scene[1]])
			await undo()


func _level():
	return part("Map").level


func _titles():
	return range(part("Pages").get_tab_count()).map(part("Pages").get_tab_title)


func _bar(label):
	return part("Chart").bars.filter(func(bar): return bar.label == label)[0].probability


## Saves the scene, and reads from its file the builder's number of children and its level's seed.
func _saved_builder():
	EditorInterface.save_scene()
	var scene = ResourceLoader.load(SCENE, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	var builder = scene.get_node("Builder")
	var saved = [builder.get_child_count(), builder.get_meta("asp_level", AspLevel.new()).seed]
	scene.free()
	return saved
