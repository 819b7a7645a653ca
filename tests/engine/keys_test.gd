extends "support/test_case.gd"


func test_keys_arrive_on_links_and_placements_and_in_the_walkthrough():
	var generator = _generator()
	generator.lock_count = 1
	generator.flag_bounds["treasure"] = 1
	generator.keys = [
		_key("small", {"count": 3, "locks": 3, "used_up": true, "required": true}),
		_key("gold", {"locks": 0, "locked_flags": ["treasure"]}),
	]
	var level = generator.generate().wait().level
	check_eq(level.keys[1], {"number": 3, "name": "small", "used_up": true, "at_start": false})
	var locks = level.links.map(func(link): return [link.lock, link.key_name])
	check_eq([[1, &"1"], [3, &"small"]].map(locks.count), [1, 3])
	var vault = level.rooms_with_flag("treasure")[0]
	for doorway in vault.doorways.filter(func(doorway): return not doorway.sealed):
		check_eq(level.links[doorway.link].key_name, &"gold")
	var steps = level.walkthrough()
	check_eq([steps[0].room, steps[0].link, steps[-1].room.room_id], [level.start, null, &"lair"])
	var takers = steps.filter(func(step): return 3 in step.takes)
	check(takers.size() > 0 and "small" in takers[0].room.key_names)
	check_eq(AspLevel.from_json(level.to_json()).walkthrough().size(), steps.size())


func test_doors_report_their_roles_and_needs():
	var generator = _generator()
	var ledge = open_room("ledge")
	ledge.doors = ["west", "east", "north"].map(AspDoor.create)
	ledge.doors[1].exit_needs = ["jump"]
	ledge.doors[2].role = "outside"
	ledge.min_count = 1
	generator.rooms.append(ledge)
	generator.keys = [_key("jump", {"locks": 0, "required": true})]
	var level = generator.generate().wait().level
	var builder = AspLevelBuilder2D.new()
	add_child(builder)
	builder.wall_scene = packed(Node2D.new())
	builder.build(level)
	for room in level.rooms.filter(func(room): return room.room_id == "ledge"):
		var doorway = room.doorways[0]
		check_eq([doorway.side, doorway.outside, doorway.sealed], ["north", true, false])
		check(not builder.has_node("Wall%d_0" % room.index))
		var link = level.links[room.doorways[1].link]
		var needs = [link.needs, link.needs_back].map(func(keys): return Array(keys))
		check_eq(needs, [["jump"], []] if link.from == room.index else [[], ["jump"]])


func test_a_plan_has_marks_and_their_scenes_face_the_way_through():
	var generator = _planned()
	generator.plans[0].add_one_way("side", "gate")
	generator.plans[0].add_shortcut("nook", "hall")
	var level = generator.generate().wait().level
	var builder = AspLevelBuilder2D.new()
	add_child(builder)
	builder.one_way_scene = packed(Marker2D.new())
	builder.shortcut_scene = packed(Sprite2D.new())
	builder.build(level)
	var directed = level.links.filter(func(link): return link.direction != 0)
	check_eq(directed.size(), 2)
	for link in directed:
		var door = builder.door_node(link)
		check_eq(door.get_class(), "Marker2D" if link.one_way else "Sprite2D")
		var ahead = builder.cell_at(door.to_global(Vector2.UP * 99))
		check_eq(level.room_at(ahead).plan_node, &"gate" if link.one_way else &"hall")


func test_a_plan_that_traps_is_refused_and_bad_keys_are_named():
	var generator = _planned()
	generator.plans[0].links.pop_back()
	generator.keys = [_key("small", {"used_up": true})]
	generator.plans[0].add_key("gate", "small")
	generator.plans[0].add_lock("hall", "end", "small")
	check(generator.generate().wait().ok)
	generator.plans[0].add_lock("gate", "side", "small")
	check_fails(generator.generate(), "unsatisfiable", "take `small` in `gate`; pass the lock")
	generator.plans[0].marks = [["lock", "gate"]]
	check_fails(generator.generate(), "error", "plans[0]: marks[0]:")
	generator = _generator()
	for case in [[_key("", {}), "needs an id"], [_key("a", {"count": -1}), "keys[0].count"]]:
		generator.keys = [case[0]]
		check_fails(generator.generate(), "error", case[1])
	generator.keys = []
	generator.rooms[0].doors[0].role = "oneway"
	check_fails(generator.generate(), "error", "did you mean `one_way`?")


func _key(id, properties):
	var key = AspKey.new()
	key.id = id
	for property in properties:
		key.set(property, properties[property])
	return key


func _generator():
	var generator = solver("")
	generator.rooms = [
		open_room("entry", ["initial"]),
		open_room("cave", ["corridor"]),
		open_room("lair", ["boss"]),
		open_room("vault", ["treasure"])
	]
	generator.flag_bounds = {"boss": 1, "treasure": 0}
	generator.grid_size = Vector2i(12, 12)
	generator.room_count = 30
	generator.seed = 1
	return generator


func _planned():
	var generator = _generator()
	var plan = AspPlan.new()
	plan.rooms = {"gate": "entry", "hall": "cave", "side": "cave", "nook": "cave", "end": "lair"}
	plan.links = [["gate", "hall"], ["hall", "end"], ["side", "gate"], ["nook", "hall"]]
	plan.add_link("side", "nook")
	plan.add_passage("end", "nook", 1, 6)
	generator.plans = [plan]
	return generator
