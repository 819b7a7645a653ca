extends "support/test_case.gd"
## Plans, keys, painted rooms and worlds that a release saved open whole. The samples never change.
## A seed may give another level in another version, so only what was baked is known by heart.

const SAMPLES = "res://tests/samples/"
const RESOURCES = [
	"plan_v2.tres",
	"small_key_v2.tres",
	"gold_key_v2.tres",
	"ability_v2.tres",
	"room_set_v2.tres",
	"shaft_v2.tres",
	"world_v1.tres",
]
const SCENES = [
	"hall_2d_v2.tscn",
	"ledge_2d_v2.tscn",
	"passage_2d_v2.tscn",
	"hall_3d_v2.tscn",
	"stairs_3d_v2.tscn",
	"baked_2d_v2.tscn",
	"baked_3d_v2.tscn",
	"sketch_v1.tscn",
	"baked_world_2d_v1.tscn",
	"baked_world_3d_v1.tscn",
]
## They need not read back byte for byte: a later version may write a later format, and a layer
## lists its erased tiles for a while. Other tests read what they hold.
const REWRITTEN = ["json", "tile_map_data"]
const PAINTED = [&"hall", &"lair", &"ledge", &"stairs"]
## The item of blocks_v2.tres.
const WALL = 1
const STEPS = [Vector3i.LEFT, Vector3i.RIGHT, Vector3i.UP, Vector3i.DOWN]


func test_resources_keep_every_stored_property():
	for file in RESOURCES:
		_check_stored(SAMPLES + file, load(SAMPLES + file))


func test_scenes_keep_every_stored_property():
	for file in SCENES:
		var scene = load(SAMPLES + file)
		var root = scene.instantiate()
		_check_stored(SAMPLES + file, root)
		root.free()


func test_rooms_have_their_cells_and_automatic_markers_their_saved_doors():
	var rooms = load(SAMPLES + "room_set_v2.tres").rooms.duplicate()
	rooms.append_array(_open("baked_3d_v2.tscn").get_node("Generator").rooms)
	check_eq(rooms.map(func(room): return room.measure().cells.size()), [55, 36, 12, 6, 55, 55, 36])
	for room in rooms.filter(func(it): return it.painted):
		var root = room.scene.instantiate()
		var saved = {}
		for marker in root.get_children().filter(func(node): return node.get("automatic")):
			saved[str(marker.name)] = {"side": marker.side, "cell": marker.cell}
		check_eq([room.measure().problem, room.measure().doors], ["", saved])
		root.free()


## The scene was saved before any room used it, so the editor had not filled in its markers.
func test_automatic_markers_go_by_their_positions_whatever_side_was_saved():
	var doors = load(SAMPLES + "room_set_v2.tres").rooms[2].measure().doors
	check_eq(_open("passage_2d_v2.tscn").get_node("East").side, "north")
	check_eq(doors.East, {"side": "east", "cell": Vector2i(3, 0)})
	check_eq(doors.South, {"side": "south", "cell": Vector2i(0, 2)})


func test_a_plan_with_keys_and_shared_rooms_still_generates_and_builds():
	var root = _open("baked_2d_v2.tscn")
	var level = _rebuild(root)
	if level:
		_check_crypt(level)
		_check_built(root.get_node("Builder"))


func test_rooms_on_grid_maps_still_generate_and_build():
	var root = _open("baked_3d_v2.tscn")
	var level = _rebuild(root)
	if level:
		_check_tower(level)
		_check_built(root.get_node("Builder"))


func test_a_baked_2d_level_is_adopted_with_its_opened_walls():
	var builder = _open("baked_2d_v2.tscn").get_node("Builder")
	var level = builder.level
	check_eq([level.seed, level.rooms.size(), level.links.size()], [28, 11, 11])
	check_eq(builder.room_node(level.start), builder.get_node("Room0"))
	check_eq(builder.find_children("Wall*_*").size(), 9)
	_check_crypt(level)
	_check_baked(builder)


func test_a_baked_3d_level_is_adopted_with_its_storeys_and_opened_walls():
	var builder = _open("baked_3d_v2.tscn").get_node("Builder")
	var level = builder.level
	check_eq([level.seed, level.rooms.size(), level.links.size()], [5, 5, 4])
	check_eq(builder.storey_node(1), builder.get_node("Storey1"))
	check_eq(builder.room_node(level.rooms[4]), builder.get_node("Storey1/Room4"))
	_check_tower(level)
	_check_baked(builder)


func test_a_sketch_still_generates():
	var sketch = _open("sketch_v1.tscn").get_node("Sketch")
	for fact in [
		"ecotope_size(4)",
		"ecotope((0,5),sea)",
		"ecotope((5,0),hills)",
		'feature_point("Pond",0,(11,1))',
		'feature_priority("Ash",45)',
		'feature_width("Ash",2)',
		'city_model("Ashby",feudal)',
	]:
		check_has(sketch.sketch_text(), fact)
	var result = sketch.generate().wait()
	if check(result.ok, result.message):
		_check_valley(result.world)


func test_a_world_opens_from_a_resource():
	var world = load(SAMPLES + "world_v1.tres")
	_check_valley(world)
	var rows = world.to_map().split("\n")
	check_eq([rows[3], rows[13]], [":t::t::t::::~~::~~::::::", ":+==:###:+:#:+=========="])
	check(AspWorld.from_json(world.to_json()).height_map() == world.height_map())


func test_a_baked_2d_world_has_its_tiles():
	var builder = _open("baked_world_2d_v1.tscn").get_node("Builder")
	var world = builder.world
	var ground = builder.get_node("Ground")
	var things = builder.get_node("Things")
	check_eq(ground.get_used_cells().size(), 24 * 24)
	for cell in ground.get_used_cells():
		var kind = str(world.ground_at(cell))
		var has_tile = kind in ["sea", "lake", "river", "road", "street"]
		check_eq(_tile_name(ground, cell), kind if has_tile else "grass")
	check(world.trees.all(func(it): return _tile_name(things, it.cell) == "tree"))
	check(world.buildings.all(func(it): return _tile_name(things, it.cell) == "building"))
	check(world.atoms("ferry").all(func(row): return _tile_name(things, row[0]) == "bridge"))
	_check_baked_world(builder)


func test_a_baked_3d_world_has_its_terrain():
	var builder = _open("baked_world_3d_v1.tscn").get_node("Builder")
	var world = builder.world
	check(builder.get_node("Body/Terrain").shape.map_data == world.height_map())
	var drawn = builder.get_node("Ground").mesh.surface_get_arrays(0)[Mesh.ARRAY_VERTEX]
	var heights = world.height_map()
	check(drawn.size() >= heights.size())
	check(Array(drawn).all(func(at): return at.y == heights[int(at.z) * 24 + int(at.x)]))
	var oaks = world.trees.filter(func(it): return it.species == &"oak")
	check_eq(builder.get_node("Oak").multimesh.instance_count, oaks.size())
	check_eq(builder.get_node("Bridge").multimesh.mesh, builder.meshes["bridge"])
	_check_baked_world(builder)


func _open(file):
	var root = load(SAMPLES + file).instantiate()
	add_child(root)
	return root


## Godot drops a property that a class no longer has without a word, so this goes by the file's
## text. `top` is the resource or the scene's root, and the file must still be loaded.
func _check_stored(path, top):
	var text = FileAccess.get_file_as_string(path).replace('SubResource("', 'Resource("%s::' % path)
	for found in _search(r'\[ext_resource .* path="(.*)" id="(.*)"\]', text):
		text = text.replace(
			'ExtResource("%s")' % found.strings[2], 'Resource("%s")' % found.strings[1]
		)
	var before = checks
	for section in text.split("\n["):
		var object = _object_of(section.get_slice("\n", 0), path, top)
		for found in _search(r"(?ms)^([\w/]+) = (.*?)(?=^[\w/]+ = |\z)", section) if object else []:
			var property = found.strings[1]
			if property in REWRITTEN:
				check(object.get(property), "%s: %s lost its %s" % [path, object, property])
				continue
			var stored = str_to_var(found.strings[2])
			var value = object.get(property)
			var is_kept = typeof(value) == typeof(stored) and stored != null
			if is_kept:
				is_kept = is_equal_approx(value, stored) if stored is float else value == stored
			check(is_kept, "%s: %s lost its %s" % [path, object, property])
	check(checks > before, "%s stores nothing" % path)


## What a section of a file describes. Of the resources inside it, only the addon's count.
func _object_of(heading, path, top):
	var fields = {}
	for found in _search(r'(\w+)="(.*?)"', heading):
		fields[found.strings[1]] = found.strings[2]
	if heading.begins_with("sub_resource") and fields.type.begins_with("Asp"):
		return load("%s::%s" % [path, fields.id])
	if heading.begins_with("node") and "parent" in fields:
		return top.get_node(fields.parent.path_join(fields.name))
	return top if heading.begins_with("node") or heading.begins_with("resource") else null


func _search(pattern, text):
	return RegEx.create_from_string(pattern).search_all(text)


## Builds a new level in the place of the baked one.
func _rebuild(root):
	var result = root.get_node("Generator").generate().wait()
	if not check(result.ok, result.message):
		return null
	var builder = root.get_node("Builder")
	var baked = builder.get_children()
	check(builder.build(result.level))
	check(not baked.any(func(node): return is_instance_valid(node) and node.get_parent()))
	return result.level


## What plan_v2.tres, the keys and the rooms of the set ask of any level.
func _check_crypt(level):
	check_eq([level.plan, level.start.plan_node], [&"crypt", &"gate"])
	check_eq(level.walkthrough()[-1].room, level.room_of_node("Boss room"))
	check(level.rooms_with_flag("corridor").size() >= 2)
	check("small" in level.start.key_names and "small" in level.room_of_node("pit").key_names)
	var keys = {}
	for key in level.keys:
		keys[key.name] = [key.used_up, key.at_start]
	check_eq(keys, {"small": [true, false], "gold": [false, false], "dash": [false, true]})
	check_eq(_link(level, "gate", "hub").key_name, &"small")
	check_eq(_link(level, "nook", "hoard").key_name, &"gold")
	check(_link(level, "hub", "pit").one_way)
	check_eq(level.links.filter(func(link): return link.shortcut).size(), 1)
	var last = _link(level, "climb", "Boss room")
	var is_forward = last.from == level.room_of_node("climb").index
	check_eq(Array(last.needs if is_forward else last.needs_back), ["dash"])
	check_eq([last.key_name, last.direction], [&"small", 1 if is_forward else -1])


## What the generator of baked_3d_v2.tscn and its stairs ask of any level.
func _check_tower(level):
	var stairs = level.rooms.filter(func(room): return room.room_id == &"stairs")
	check_eq([level.storeys, level.rooms.size(), stairs.size()], [2, 5, 1])
	var upper = stairs[0].doorways.filter(func(doorway): return doorway.storey == 1)
	var link = level.links[upper[0].link]
	check_eq(Array(link.needs if link.from == stairs[0].index else link.needs_back), ["dash"])
	check(level.links.any(func(it): return it.key_name == &"gold"))


func _link(level, node, other):
	var ends = [level.room_of_node(node).index, level.room_of_node(other).index]
	return level.links.filter(func(link): return link.from in ends and link.to in ends)[0]


## The baked level is whole, can be cleared, and can be built again from what it keeps.
func _check_baked(builder):
	var level = builder.level
	check(level.rooms.any(func(room): return room.mirrored and room.turns % 2 == 1))
	check(level.rooms.any(func(room): return not room.mirrored and room.turns > 0))
	_check_built(builder)
	builder.clear()
	check_eq([builder.level, builder.get_child_count()], [null, 0])
	check(builder.build(level))
	_check_built(builder)


## Each link has its stand-in, and each painted wall is open at its doorways and nowhere else.
func _check_built(builder):
	for link in builder.level.links:
		check_eq(link.width, 2)
		check(builder.door_node(link).has_meta(&"asp_stand_in"))
	for room in builder.level.rooms.filter(func(it): return it.room_id in PAINTED):
		var open = []
		for doorway in room.doorways.filter(func(it): return not it.sealed):
			var along = (
				Vector3i(1, 0, 0) if doorway.side in ["north", "south"] else Vector3i(0, 1, 0)
			)
			for step in doorway.width:
				open.append(Vector3i(doorway.cell.x, doorway.cell.y, doorway.storey) + along * step)
		var cells = room.cells_3d
		var gaps = []
		for cell in cells:
			var is_edge = STEPS.any(func(step): return cell + step not in cells)
			if is_edge and not _has_wall(builder, room, cell):
				gaps.append(cell)
		open.sort()
		gaps.sort()
		check_eq(gaps, open)


func _has_wall(builder, room, cell):
	var spot = builder.to_global(builder.cell_center(Vector2i(cell.x, cell.y), cell.z))
	if builder is AspLevelBuilder3D:
		var grid = builder.room_node(room).get_node("Blocks")
		return grid.get_cell_item(grid.local_to_map(grid.to_local(spot + Vector3.UP))) == WALL
	var layer = builder.room_node(room).get_node("Walls")
	return layer.get_cell_source_id(layer.local_to_map(layer.to_local(spot))) >= 0


## What the sketch of the samples asks of any world.
func _check_valley(world):
	check_eq([world.map_size, world.seed], [Vector2i(24, 24), 5])
	var ids = world.features.map(func(it): return str(it.id))
	ids.sort()
	check_eq(ids, ["Ash", "Ashby", "High Road", "Pond", "Wood"])
	check_eq([world.ground_at(Vector2i(0, 23)), world.claim_at(Vector2i(12, 2))], [&"sea", &"Pond"])
	check(world.trees.size() > 0 and world.buildings.size() > 0)
	var ferries = world.atoms("ferry")
	check(ferries.size() > 0 and ferries.all(func(row): return row[1] == 3))


## The builder has the saved world, and a new build takes the place of the baked nodes.
func _check_baked_world(builder):
	_check_valley(builder.world)
	check_eq(builder.world.to_map(), load(SAMPLES + "world_v1.tres").to_map())
	var baked = builder.get_children()
	check(builder.build(builder.world))
	check(not baked.any(func(node): return is_instance_valid(node) and node.get_parent()))


func _tile_name(layer, cell):
	return layer.get_cell_tile_data(cell).get_custom_data("name")
