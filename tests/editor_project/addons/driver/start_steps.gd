@tool
extends "hands.gd"
## The first tutorial, on a small screen, and the rule editor's help.

const RULE = ":- placed(Cell, crypt), not dead_end(Cell)."


func _init():
	window_size = Vector2i(1450, 900)
	panel_height = 370


func test_a_blank_generator_offers_examples_that_can_be_played():
	for dimension in ["3D", "2D"]:
		await close_scenes()
		await open_scene("res://cellars.tscn", "3D")
		await select("Blank")
		check(not part("Problems").visible and not part("Text").visible, "it shows an error")
		await screenshot("editor_welcome", panel.get_global_rect())
		await click(part("Example" + dimension))
		var scene = "res://dungeon_%s/dungeon.tscn" % dimension.to_lower()
		await until(func(): return panel.node != null and node(".").scene_file_path == scene)
		await settle()
		check_has(part("Status").text, "14 rooms")
		check_eq(problems(), "")
		_play(scene)
	check_eq(ProjectSettings.get_setting("application/run/main_scene"), "res://dungeon.tscn")


func test_the_list_shows_names_pictures_and_flags():
	var rows = (await editor_of("rooms")).find_child("Rows", true, false).get_children()
	check_eq(
		rows.map(func(row): return row.get_node("%Title").text).slice(0, 2), ["entrance", "cave"]
	)
	check_eq(rows[5].get_node("%Flags").text, "boss")
	await until(func(): return rows[5].get_node("%Picture").icon is ImageTexture)
	var middle = rows[5].get_node("%Picture").icon.get_image().get_pixel(64, 64)
	check(middle.r > middle.b + 0.1, "the lair's rug is not red but %s" % middle)
	await screenshot("editor_example")


func test_new_rooms_are_copies_that_open_to_be_painted():
	var list = await editor_of("rooms")
	await choose(list.find_child("Add", true, false), "New Rooms...")
	var names = list.find_child("Names", true, false)
	names.text = "crypt, Old Library, well"
	names.text_submitted.emit(names.text)
	await until(func(): return node(".").name == "Well")
	await until(func(): return node(".").name == "Crypt")
	await get_tree().create_timer(0.4).timeout
	check_eq(EditorInterface.get_selection().get_selected_nodes(), [node("Tiles")])
	for cell in [Vector2i(2, 2), Vector2i(6, 2), Vector2i(2, 4), Vector2i(6, 4)]:
		node("Tiles").set_cell(cell, 0, Vector2i(1, 1))
	await screenshot("editor_painting")
	EditorInterface.save_scene()
	await open_scene("res://dungeon_2d/dungeon.tscn", "2D")
	await select("Generator")
	check_eq(node("Generator").rooms[7].scene.resource_path.get_file(), "old_library.tscn")
	await undo()
	check_eq(node("Generator").rooms.size(), 6)
	await undo(true)
	check(node("Generator").rooms[8].painted, "the copy is not painted")


func test_predicates_ids_and_flags_are_completed_with_their_meaning():
	var width = (
		page().get_theme_font("font").get_char_size(48, page().get_theme_font_size("font_size")).x
	)
	check((page().size.x - page().get_total_gutter_width()) / width > 50, "the page is narrow")
	page().grab_focus()
	await shortcut(KEY_END)
	await type(":- pla")
	check_has(await _meaning(), "placed(Cell, Room): That room stands there")
	await tap(KEY_ENTER)
	await type("Cell, cr")
	check_has(await _meaning(), "crypt: A room")
	await tap(KEY_ENTER)
	await type("), not dea")
	await _meaning()
	await screenshot("editor_completion", panel.get_global_rect())
	await type("d_end(Cell).")
	check_eq(page().get_line(page().get_caret_line()), RULE)
	var level = part("Map").level
	for room in level.rooms.filter(func(room): return room.room_id == "crypt"):
		check_eq(room.doors.size(), 1)
	var expected = {
		"bo": "boss: A flag of lair", "che": "chest(Cell): Each dead end holds", "#sh": "#show: "
	}
	for start in expected:
		await type(" " + start)
		check_has(await _meaning(), expected[start])
		await tap(KEY_ENTER)
	check_has(page().text, RULE + " boss chest( #show)")
	await press("Revert")


func test_the_tutorials_rules_keep_the_crypt_in_every_level():
	var manual = FileAccess.get_file_as_string("res://addons/asp_pcg/manual/docs/first-dungeon.md")
	var generator = node("Generator").duplicate()
	generator.programs = generator.programs.duplicate()
	generator.programs.append(
		AspProgram.from_text(manual.get_slice("```text", 1).get_slice("```", 0))
	)
	for level_seed in range(1, 51):
		generator.seed = level_seed
		var rooms = generator.generate().wait().level.rooms
		var crypts = rooms.filter(func(room): return room.room_id == "crypt")
		check(
			crypts and crypts.all(func(room): return room.doors.size() == 1), "seed %d" % level_seed
		)
	generator.free()


func test_every_predicate_of_the_manual_has_a_meaning():
	var words = part("Rules").vocabulary.words("", "")
	check(words.size() > 70, "there are only %d words" % words.size())
	check("dead_ends(Cell)" not in words, "a slip is offered")
	for word in words:
		check(words[word].length() > 8, "%s means `%s`" % [word, words[word]])


func test_a_long_warning_is_shown_whole():
	printerr("EXPECT IN LOG: dead_ends")
	await type_line("prize(Cell) :- dead_ends(Cell).")
	check_has(problems(), "did you mean `dead_end")
	check(part("Problems").get_content_height() <= part("Problems").size.y, "it is cut off")
	await press("Revert")


func test_a_recipe_is_added_to_the_open_file():
	var before = page().text
	await choose(part("Recipes"), "A secret room")
	check_eq(part("Map").level.atoms("secret").size(), 1)
	check(part("Recipes").get_popup().item_count > 10, "there are few recipes")
	page().undo()
	check_eq(page().text, before)
	await settle()


func test_a_renamed_rule_file_keeps_its_tab_and_its_preview():
	EditorInterface.save_scene()
	await rename("res://dungeon_2d/floor.lp", "level.lp")
	await until(func(): return part("Pages").get_tab_title(0) == "level.lp")
	await settle()
	check_eq(part("Pages").get_tab_count(), 1)
	check(part("Map").is_visible_in_tree(), "the preview is gone")
	await type_line("renamed.")
	check_eq(part("Map").level.value("renamed"), true)
	await press("Save")
	check_has(FileAccess.get_file_as_string("res://dungeon_2d/level.lp"), "renamed.")
	check(not FileAccess.file_exists("res://dungeon_2d/floor.lp"), "the old file is back")


func test_a_name_that_is_taken_makes_no_room():
	await select("Generator")
	var list = await editor_of("rooms")
	await choose(list.find_child("Add", true, false), "New Rooms...")
	var names = list.find_child("Names", true, false)
	for typed in ["attic, cave", "attic, attic", "attic, a/b"]:
		names.text = typed
		names.text_submitted.emit(typed)
		check(
			not FileAccess.file_exists("res://dungeon_2d/rooms/attic.tscn"), typed + " made a room"
		)
	names.get_window().hide()


func _meaning():
	await until(func(): return part("Explain").is_stopped())
	await frames(2)
	return part("Meaning").text


## Walks the example to its boss, in a game of its own.
func _play(scene):
	var log = []
	var arguments = ["--path", ProjectSettings.globalize_path("res://"), "--fixed-fps", "60"]
	arguments += ["--audio-driver", "Dummy", "--rendering-method", "gl_compatibility"]
	arguments += ["--script", "res://addons/driver/walker.gd", "--", scene]
	OS.execute(OS.get_executable_path(), arguments, log, true)
	# Its errors then fail this test's log.
	print(log[0])
	check_has(log[0], "reached the boss")
