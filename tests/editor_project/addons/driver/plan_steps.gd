@tool
extends "hands.gd"
## A user draws a plan for painted rooms. Each test starts where the last one ended.

const PLANNED = "res://planned.tscn"


func test_a_plan_is_drawn_with_the_mouse_and_the_map_follows():
	await open_scene(PLANNED, "2D")
	await select("Generator")
	part("Plan").show()
	await settle()
	await press("NewPlan")
	check(part("Canvas").size.x > panel.size.x * 0.4, "changing scenes has moved the divider")
	await drag(_spot(0.12, 0.5), _spot(0.12, 0.5), true)
	await settle()
	check_eq(_plan().rooms, {"entrance": "initial"})
	check_eq(_level().rooms.size(), 1)
	await _link_from("entrance", _spot(0.37, 0.5), "hub")
	await _link_from("hub", _spot(0.5, 0.15))
	await _link_from("fight", _spot(0.85, 0.15), "shop")
	await _link_from("shop", _spot(0.7, 0.5))
	await _link_from("fight2", _spot(0.85, 0.85), "boss")
	await _link_from("hub", _spot(0.37, 0.85), "treasure")
	check_eq(_level().rooms.size(), 7)
	check_eq(_level().room_of_node("boss").distance, 5)


func test_a_link_closes_a_loop_and_takes_corridors():
	await _link_from("fight2", _middle("hub"))
	for ends in [["fight2", "hub"], ["hub", "fight"], ["entrance", "hub"]]:
		await drag((_middle(ends[0]) + _middle(ends[1])) / 2)
		part("Least").value = 1
		part("Most").value = 3
		await settle()
	check_eq(_plan().links[0], ["entrance", "hub", 1, 3])
	check_eq(_level().links.size(), _level().rooms.size())
	check(_level().rooms_with_flag("corridor").size() >= 3, "a passage has no corridor")


func test_a_node_and_its_room_light_up_together():
	var map = part("Map")
	point_at(_middle("shop"))
	check_eq(map.lit, "shop")
	var room = map.global_position + map._view.center(_level().room_of_node("hub").cells[40], 0)
	await drag(room)
	check_eq([part("Canvas").selection, part("NodeName").text], ["hub", "hub"])
	point_at(room)
	check_eq(part("Canvas").lit, "hub")
	await screenshot("editor_plan", panel.get_global_rect())


func test_a_bad_plan_marks_its_node_and_can_be_undone():
	var before = _level().to_json()
	await drag(_middle("shop"))
	part("Flag").text = "shoop"
	part("Flag").text_submitted.emit("shoop")
	await settle()
	check_has(part("Text").get_parsed_text(), "shoop")
	check_has(part("Canvas").faulty, "shop")
	await undo()
	check_eq(_level().to_json(), before)
	await drag(_middle("hub"))
	await tap(KEY_DELETE)
	check_has(part("Text").get_parsed_text(), "no link leads")
	check(node("Generator") != null, "the key reached the scene dock")
	await undo()
	check_eq(_level().to_json(), before)


func test_a_renamed_or_moved_node_keeps_its_links():
	await drag(_middle("fight2"))
	part("NodeName").text = "guards"
	part("NodeName").text_submitted.emit("guards")
	await settle()
	var before = _plan().positions["guards"]
	await drag(_middle("guards"), _middle("guards") + Vector2(0, 30))
	await settle()
	check(_plan().positions["guards"].y > before.y, "it did not move")
	check_eq(_level().room_of_node("guards").doorways.filter(_is_open).size(), 3)


func test_keys_and_one_way_doors_are_drawn_and_a_trap_is_told():
	for case in [[["treasure"], "gold"], [["guards", "boss"], "gold"]]:
		await drag((_middle(case[0][0]) + _middle(case[0][-1])) / 2)
		part("Key").text = case[1]
		part("Key").text_submitted.emit(case[1])
		await settle()
	check_eq(_level().room_of_node("treasure").key_names, PackedStringArray(["gold"]))
	await _make_one_way("fight", "shop")
	check_eq(_level().links.filter(func(link): return link.one_way).size(), 1)
	await screenshot("editor_plan_keys", panel.get_global_rect())
	await _make_one_way("hub", "treasure")
	check_has(part("Text").get_parsed_text(), "the door from `guards` needs `gold`")
	await undo()
	check_eq(_plan().marks.size(), 3)


func test_a_bake_keeps_the_opened_walls_and_the_plan_is_saved():
	await press("Bake")
	EditorInterface.save_scene()
	var scene = ResourceLoader.load(PLANNED, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	check_eq(scene.get_node("Generator").plans[0].links, _plan().links)
	var builder = AspLevelBuilder2D.new()
	builder.cell_size = Vector2(64, 64)
	builder.build(_level())
	for room in builder.get_children():
		var baked = scene.get_node("Builder/%s/Tiles" % room.name)
		check_eq(baked.tile_map_data, room.get_node("Tiles").tile_map_data)
	builder.free()
	scene.free()


func _make_one_way(from, to):
	await drag((_middle(from) + _middle(to)) / 2)
	part("Way").select(1)
	part("Way").item_selected.emit(1)
	await settle()


func _plan():
	return node("Generator").plans[0]


func _level():
	return part("Map").level


func _is_open(doorway):
	return not doorway.sealed


func _spot(x, y):
	return part("Canvas").global_position + part("Canvas").size * Vector2(x, y)


func _middle(title):
	return part("Canvas").global_position + part("Canvas").box_of(title).get_center()


## Drags from a node's dot. On free space that adds a node, which may get a flag from the menu.
func _link_from(title, to, flag = ""):
	await drag(part("Canvas").global_position + part("Canvas").handle_of(title), to)
	if flag:
		var menu = part("Flags").get_popup()
		part("Flags").about_to_popup.emit()
		menu.index_pressed.emit(range(menu.item_count).map(menu.get_item_text).find(flag))
	await settle()
