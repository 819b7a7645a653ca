@tool
extends "hands.gd"
## The editors of bounds, adjoining and pins.


func _init():
	window_size = Vector2i(1450, 900)
	panel_height = 370


func test_bounds_have_a_flag_a_minimum_and_a_maximum():
	await select("Generator")
	await choose_mode("Generate")
	var generator = node("Generator")
	check_eq(await _texts("flag_bounds"), ["boss", "1", "1", "treasure", "2", "2"])
	await _enter("flag_bounds", 5, "")
	check_eq(generator.flag_bounds, {"boss": 1, "treasure": Vector2i(2, -1)})
	await _enter("flag_bounds", 4, "1")
	await _enter("flag_bounds", 5, "3")
	check_eq(generator.flag_bounds.treasure, Vector2i(1, 3))
	await _enter("flag_bounds", 4, "4")
	check_eq(await _texts("flag_bounds"), ["boss", "1", "1", "treasure", "4", "4"])
	await undo()
	check_eq(await _texts("flag_bounds"), ["boss", "1", "1", "treasure", "1", "3"])


func test_what_makes_no_sense_changes_nothing():
	var before = node("Generator").flag_bounds
	for entry in [[3, "boss"], [1, "many"], [1, "-4"], [0, " "]]:
		await _enter("flag_bounds", entry[0], entry[1])
		check_eq(node("Generator").flag_bounds, before)
		check_eq(await _texts("flag_bounds"), ["boss", "1", "1", "treasure", "1", "3"])


func test_rows_are_added_chosen_from_a_list_and_removed():
	var generator = node("Generator")
	await _add("must_not_adjoin")
	await _add("distance_bounds")
	check_eq(
		[generator.must_not_adjoin, generator.distance_bounds],
		[{"boss": "treasure"}, {"boss": Vector2i(1, -1)}]
	)
	await _add("must_not_adjoin")
	await choose((await _parts("must_not_adjoin", "MenuButton"))[3], "initial")
	await choose((await _parts("must_not_adjoin", "MenuButton"))[2], "boss")
	check_eq(generator.must_not_adjoin, {"boss": ["treasure", "initial"]})
	await _add("pinned_rooms")
	await _enter("pinned_rooms", 2, "2")
	await _enter("pinned_rooms", 3, "0")
	check_eq(generator.pinned_rooms, {Vector2i(0, 2): ["entry", 0]})
	await _enter("dead_end_bounds", 0, "2")
	check_eq(generator.dead_end_bounds, Vector2i(2, -1))
	await settle()
	check_eq(part("Map").level.start.cell, Vector2i(0, 2))
	await editor_of("pinned_rooms")
	await screenshot("editor_bounds", EditorInterface.get_inspector().get_global_rect())
	var removes = (await _parts("must_not_adjoin", "Button")).filter(
		func(button): return "Remove" in button.tooltip_text
	)
	await click(removes[0])
	check_eq(generator.must_not_adjoin, {"boss": "initial"})
	await undo()
	check_eq(await _texts("must_not_adjoin"), ["boss", "treasure", "boss", "initial"])


func test_a_value_that_has_no_rows_is_left_to_godot():
	node("Generator").must_adjoin = {3: null}
	node("Generator").notify_property_list_changed()
	await frames(5)
	check((await editor_of("must_adjoin")).get_script() == null, "the entry is hidden")
	node("Generator").must_adjoin = {}


func _parts(property, type):
	var rows = (await editor_of(property)).find_child("Rows", true, false)
	return rows.find_children("*", type, true, false).filter(
		func(control): return control.get_window() == get_window()
	)


func _texts(property):
	return (await _parts(property, "LineEdit")).map(func(field): return field.text)


func _enter(property, index, text):
	await click((await _parts(property, "LineEdit"))[index])
	await shortcut(KEY_A)
	await tap(KEY_BACKSPACE)
	await type(text)
	await tap(KEY_ENTER)


func _add(property):
	await click((await editor_of(property)).find_child("Add", false, false))
	await settle()
