@tool
extends "room_hands.gd"
## Rooms as an artist hands them over: openings, a kit's grid, parts, and what the panel finds.

const LEVEL = "res://kit/level.tscn"
const CAVE = "res://dungeon_2d/rooms/cave.tscn"
const CRATE = Vector2i(2, 1)
const WATER = Vector2i(3, 1)


func _init():
	window_size = Vector2i(1450, 900)
	panel_height = 370


func test_doors_are_added_in_the_openings_of_a_kit():
	DirAccess.make_dir_recursive_absolute("res://kit/rooms")
	save("res://kit/rooms/cube.tscn", [_shell(6, [Vector2(0, -3), Vector2(3, 0), Vector2(-3, 0)])])
	save("res://kit/rooms/hall.tscn", [_shell(12, [Vector2(3, 3), Vector2(-6, 0), Vector2(6, 0)])])
	for title in ["cube", "hall"]:
		await open_scene("res://kit/rooms/%s.tscn" % title, "3D")
		await click(toolbar_button("AddDoors"))
		EditorInterface.save_scene()
	check_eq([sides().size(), "north" in sides()], [3, false])
	check_eq([node("South").position, node("South").width], [Vector3(3, -1.75, 3), 1])
	check_eq(tools().room.faults, PackedStringArray())


func test_dropping_the_kit_sets_its_grid_and_gives_it_collisions():
	await new_scene(LEVEL, [AspGenerator.new(), AspLevelBuilder3D.new()])
	await select("AspGenerator")
	await drop(["res://kit/rooms/"], panel.get_global_rect().get_center())
	var builder = node("AspLevelBuilder3D")
	check_eq([builder.cell_size, builder.add_collisions], [Vector2(6, 6), true])
	check_has(part("Status").text, "8 rooms")
	check_eq(problems(), "")


func test_a_baked_level_keeps_its_seals_and_its_mirrored_collisions():
	for room in node("AspGenerator").rooms:
		room.mirrors = true
	await press("Run")
	await press("Bake")
	EditorInterface.save_scene()
	var scene = ResourceLoader.load(LEVEL, "", ResourceLoader.CACHE_MODE_IGNORE).instantiate()
	var builder = scene.get_node("AspLevelBuilder3D")
	var level = builder.get_meta("asp_level")
	check(level.rooms.any(func(room): return room.mirrored), "no room is mirrored")
	for room in level.rooms:
		var built = builder.get_node("Room%d" % room.index)
		var sealed = room.doorways.filter(func(doorway): return doorway.sealed)
		check_eq(
			built.find_children("AddedWall*", "StaticBody3D", false, false).size(), sealed.size()
		)
		check_eq(built.get_node("Shell").use_collision, not room.mirrored)
		check_eq(built.has_node("Shell/Body/Shape"), room.mirrored)
	scene.free()
	await undo()


func test_the_panel_names_a_gap_that_its_walk_finds():
	await change(node("AspLevelBuilder3D"), "seal_openings", false)
	await press("Run")
	check_has(problems(), "has a gap to the outside")
	await undo()
	EditorInterface.save_scene()


func test_the_viewport_shows_the_parts_of_a_room():
	await open_scene(CAVE, "2D")
	for cell in [Vector2i(4, 1), Vector2i(1, 4), Vector2i(1, 5)]:
		node("Tiles").set_cell(cell, 0, CRATE)
	for cell in [Vector2i(6, 4), Vector2i(7, 4), Vector2i(6, 5), Vector2i(7, 5)]:
		node("Tiles").set_cell(cell, 0, WATER)
	await change(node("."), "editor_description", "cluttered")
	var room = tools().room
	check(room.parts.obstacle.any(func(area): return area.has_point(Vector2(4.5, 1.5))), "no crate")
	check_eq(room.door_cells.north.map(func(cell): return cell.x), [1, 2, 3, 5, 6, 7])
	get_parent().hide_bottom_panel()
	await frames(5)
	await screenshot("editor_parts", EditorInterface.get_editor_main_screen().get_global_rect())
	var tinted = await viewport_pixels()
	await click(toolbar_button("Parts"))
	check(room.areas("wall").is_empty() and await viewport_pixels() != tinted, "the tint stays")
	await click(toolbar_button("Parts"))
	EditorInterface.save_scene()


## A hollow box with no collisions, 6 m deep, with a doorway at each of `doors`.
func _shell(width, doors):
	var shell = CSGBox3D.new()
	shell.name = "Shell"
	shell.size = Vector3(width, 4, 6)
	for door in [null] + doors:
		var cut = CSGBox3D.new()
		cut.operation = CSGShape3D.OPERATION_SUBTRACTION
		cut.size = Vector3(1.5, 2.5, 1.5) if door else shell.size - Vector3.ONE / 2
		cut.position = Vector3(door.x, -0.5, door.y) if door else Vector3.ZERO
		shell.add_child(cut, true)
	return shell
