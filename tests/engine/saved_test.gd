extends "support/test_case.gd"
## What users saved with a release opens whole. The samples never change.

const SAVED_LEVEL = "res://tests/samples/level_v1.tres"
const SAVED_SCENE = "res://tests/samples/scene_v1.tscn"


func test_a_level_opens_from_json_and_from_a_resource():
	var json = FileAccess.get_file_as_string("res://tests/samples/level_v1.json")
	for level in [AspLevel.from_json(json), load(SAVED_LEVEL)]:
		check_eq([level.seed, level.rooms.size(), level.value("note")[0]], [7, 14, 'café "x"'])
		check_eq(level.links.filter(func(link): return link.lock > 0).size(), 2)
	var room = load(SAVED_LEVEL).room_set[0]
	check_eq([room.id, room.weight, room.doors[0].side], [&"entrance", 2.0, "west"])


func test_a_planned_level_opens():
	var level = AspLevel.from_json(
		FileAccess.get_file_as_string("res://tests/samples/level_v2.json")
	)
	var lair = level.room_of_node("Lair")
	check_eq(
		[level.plan, lair.mirrored, lair.doorways[0].width], [&"pair", not level.start.mirrored, 2]
	)
	check_eq(Array(level.rooms[1].plan_passage), ["gate", "Lair"])


func test_a_level_with_storeys_and_keys_opens_and_one_of_format_1_can_be_played():
	var level = AspLevel.from_json(
		FileAccess.get_file_as_string("res://tests/samples/tower_v2.json")
	)
	check_eq([level.storeys, level.keys.map(func(key): return key.name)], [2, ["dash", "small"]])
	check_eq(level.walkthrough()[-1].room.storey, 1)
	var old = load(SAVED_LEVEL)
	check_eq([old.storeys, old.keys, old.walkthrough()[-1].room.room_id], [1, [], &"lair"])


func test_a_scene_keeps_every_stored_property():
	var scene = load(SAVED_SCENE)
	var root = scene.instantiate()
	add_child(root)
	var state = scene.get_state()
	for index in state.get_node_count():
		var node = root.get_node(state.get_node_path(index))
		for slot in state.get_node_property_count(index):
			var property = state.get_node_property_name(index, slot)
			var stored = state.get_node_property_value(index, slot)
			var value = node.get(property)
			var is_kept = is_equal_approx(value, stored) if stored is float else value == stored
			check(is_kept, "%s lost its %s" % [node.name, property])
	check(root.get_node("Generator").generate().wait().ok)
	check(root.get_node("Sampler").grow_floor().wait().ok)


func test_a_baked_level_is_as_if_it_had_been_built():
	var root = load(SAVED_SCENE).instantiate()
	add_child(root)
	var builder = root.get_node("Builder")
	var level = builder.level
	check_eq(builder.room_node(level.start), builder.get_node("RenamedByHand"))
	check_eq(builder.room_node(level.rooms[1]).given, [level.rooms[1]])
	check_eq(builder.door_node(level.links[0]).given, [level.links[0]])
	check(builder.get_node("Wall0_1").given[0].sealed)
	builder.clear()
	builder.reparent(self)
	check_eq([builder.level, builder.get_child_count()], [null, 0])


func test_levels_and_worlds_open_after_a_trip_through_godots_json():
	var readers = {
		"level_v1": AspLevel, "level_v2": AspLevel, "tower_v2": AspLevel, "world_v1": AspWorld
	}
	for sample in readers:
		var text = FileAccess.get_file_as_string("res://tests/samples/%s.json" % sample)
		var through = JSON.stringify(JSON.parse_string(text))
		check_has(through, ".0,")
		check_eq(
			readers[sample].from_json(through).to_json(), readers[sample].from_json(text).to_json()
		)
		expect_in_log("invalid type: floating point `2.5`")
		var broken = JSON.parse_string(text)
		broken.version = 2.5
		check_eq(readers[sample].from_json(JSON.stringify(broken)), null)
