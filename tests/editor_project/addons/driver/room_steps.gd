@tool
extends "room_hands.gd"
## Rooms that describe themselves: doors, cells, dropping and sharing.

const LEVEL = "res://own/level.tscn"
const NOOK = "res://own/rooms/nook.tscn"


func _init():
	window_size = Vector2i(1450, 900)
	panel_height = 370


func test_one_action_adds_a_door_on_each_side():
	DirAccess.make_dir_recursive_absolute("res://own/rooms")
	for title in ["nook", "gallery"]:
		var floor_art = ColorRect.new()
		floor_art.color = Color("566080")
		floor_art.position = Vector2(8, 8)
		floor_art.size = Vector2(184 if title == "nook" else 584, 184)
		await new_scene("res://own/rooms/%s.tscn" % title, [floor_art])
		tools().add_doors()
		await frames(3)
		check_eq(sides(), ["north", "east", "south", "west"])
		await undo()
		check_eq(sides(), [])
		await undo(true)
		EditorInterface.save_scene()
	check_eq(node("East").position, Vector2(592, 100))


func test_a_folder_that_is_dropped_on_a_generator_gives_rooms_and_the_cell_size():
	save("res://own/rooms/lamp.tscn", [Sprite2D.new()])
	await new_scene(LEVEL, [AspGenerator.new()])
	await create(AspLevelBuilder2D.new(), node("."))
	check(node("AspLevelBuilder2D").stand_ins, "a new builder shows no stand-ins")
	await drop(["res://own/rooms/"], row_of(node("AspGenerator")))
	check_eq(_ids(), ["gallery", "nook"])
	check_eq(node("AspGenerator").get_child_count(), 0)
	check_eq(node("AspLevelBuilder2D").cell_size, Vector2(200, 200))
	check_eq(node("AspGenerator").rooms[0].measure().cells.size(), 3)
	await undo()
	check_eq([_ids(), node("AspLevelBuilder2D").cell_size], [[], Vector2(256, 256)])
	await undo(true)
	await select("AspGenerator")
	check_has(part("Status").text, "8 rooms")
	check_eq(problems(), "")


func test_stand_ins_are_baked():
	await press("Bake")
	EditorInterface.save_scene()
	var scene = ResourceLoader.load(LEVEL, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	check(scene.get_node("AspLevelBuilder2D/Door0") is Polygon2D, "no door was saved")
	scene.free()
	await undo()


func test_flags_are_typed_and_rooms_removed_in_the_list():
	var row = (await editor_of("rooms")).find_child("Rows", true, false).get_child(1)
	await click(row.get_node("%Flags"))
	await type("boss, dark")
	await tap(KEY_ENTER)
	check_eq(node("AspGenerator").rooms[1].flags, PackedStringArray(["boss", "dark"]))
	await undo()
	check_eq(row.get_node("%Flags").text, "")
	await click(row.get_node("Remove"))
	check_eq(_ids(), ["gallery"])
	await drop([NOOK], (await editor_of("rooms")).get_global_rect().end - Vector2(40, 10))
	check_eq(_ids(), ["gallery", "nook"])
	await undo()
	await undo()
	check_eq(_ids(), ["gallery", "nook"])


func test_rooms_are_saved_as_a_set_and_shared_with_a_sampler():
	var list = await editor_of("rooms")
	list.find_child("Set", true, false).file_selected.emit("res://own/rooms.tres")
	await settle()
	check_eq([_ids(), node("AspGenerator").shared_rooms.rooms.size()], [[], 2])
	check_has(part("Status").text, "8 rooms")
	await create(GDatalogSampler.new(), node("."))
	await drop(["res://own/rooms.tres"], row_of(node("GDatalogSampler")))
	check_eq(node("GDatalogSampler").shared_rooms, node("AspGenerator").shared_rooms)
	for _step in 3:
		await undo()
	check_eq([_ids(), node("AspGenerator").shared_rooms], [["gallery", "nook"], null])
	EditorInterface.save_scene()


func test_a_new_marker_goes_by_where_it_stands_and_a_saved_one_does_not():
	await open_scene("res://own/rooms/gallery.tscn", "2D")
	var mirror = Node2D.new()
	mirror.transform = Transform2D(0, Vector2(-1, 1), 0, Vector2(600, 0))
	await create(mirror, node("."))
	var marker = AspDoorMarker2D.new()
	await create(marker, mirror)
	await change(marker, "position", Vector2(100, 200))
	check_eq([marker.automatic, marker.side, marker.cell], [true, "south", Vector2i(2, 0)])
	check_eq(tools().room.cells.size(), 3)
	for _step in 3:
		await undo()
	await open_scene("res://rooms/hall.tscn", "2D")
	check(not node("West").automatic, "a saved marker has changed its meaning")
	check_eq(tools().room.to_scene * Vector2(2, 1), Vector2(512, 256))


func test_wrong_geometry_is_shown_in_the_room_and_in_the_panel():
	var before = await viewport_pixels()
	await change(node("West"), "position", Vector2(100, 128))
	check_has("\n".join(tools().room.faults), "the room `hall`: the marker West is off its wall")
	check(await viewport_pixels() != before, "nothing is drawn")
	get_parent().hide_bottom_panel()
	await frames(5)
	await screenshot(
		"editor_wrong_marker", EditorInterface.get_editor_main_screen().get_global_rect()
	)
	await undo()
	await open_scene(NOOK, "2D")
	await change(node("East"), "position", Vector2(192, 40))
	EditorInterface.save_scene()
	await open_scene(LEVEL, "2D")
	node("AspGenerator").pinned_rooms = {Vector2i(0, 0): "nook", Vector2i(1, 0): "nook"}
	node("AspGenerator").grid_size = Vector2i(2, 1)
	node("AspGenerator").room_count = 2
	await select("AspGenerator")
	await press("Run")
	check_has(problems(), "the room `nook`: the marker East does not meet the marker West")


func test_doors_follow_the_walls_of_a_painted_room():
	await open_scene("res://dungeon_3d/rooms/cave.tscn", "3D")
	for z in 7:
		node("Tiles").set_cell_item(Vector3i(9, 0, z), 4)
	await change(node("."), "editor_description", "wider")
	check_has(tools().room.faults[0], "the marker East")
	await click(toolbar_button("AddDoors"))
	check_eq([tools().room.faults.size(), node("East").position], [0, Vector3(20, 0, 7)])
	check_eq(sides().size(), 4)
	await undo()
	check_eq(node("East").position, Vector3(18, 0, 7))
	await undo(true)


func test_painted_rooms_set_the_cell_size_and_the_grid():
	await new_scene("res://own/painted.tscn", [AspGenerator.new(), AspLevelBuilder2D.new()])
	await select("AspGenerator")
	await drop(["res://dungeon_2d/rooms/"], panel.get_global_rect().get_center())
	check_eq([_ids().size(), node("AspLevelBuilder2D").cell_size], [9, Vector2(64, 64)])
	check_has(part("Status").text, "8 rooms")


func _ids():
	return node("AspGenerator").rooms.map(
		func(room): return room.scene.resource_path.get_file().get_basename()
	)
