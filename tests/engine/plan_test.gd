extends "support/test_case.gd"


func test_a_plan_resource_gives_its_graph():
	var generator = _generator()
	var level = generator.generate().wait().level
	check_eq([level.start.plan_node, level.room_of_node("Boss room").room_id], [&"gate", &"lair"])
	check_eq([level.plan, level.room_of_node("nowhere")], [&"", null])
	var corridors = level.rooms_with_flag("corridor")
	check(corridors.size() in [2, 3] and level.rooms.size() == 3 + corridors.size())
	check_eq([corridors[0].plan_node, corridors[0].plan_passage.size()], [&"", 2])
	check_eq(AspLevel.from_json(level.to_json()).room_of_node("hall").distance, 1)


func test_rules_see_the_nodes_and_add_to_a_drawn_plan():
	var generator = _generator()
	generator.programs = [
		(
			AspProgram
			. from_text(
				"""plan_room(cellar, plain) :- deep. plan_link(hall, cellar) :- deep. #defined deep/0.
			chest(Cell) :- planned(Cell, cellar)."""
			)
		)
	]
	check_eq(generator.generate().wait().level.value("chest"), null)
	var level = generator.generate({"deep": true}).wait().level
	check_eq(level.value("chest"), level.room_of_node("cellar").cell)


func test_the_seed_picks_a_plan_and_regenerating_keeps_it():
	var generator = _generator()
	var lone = AspPlan.new()
	lone.id = "lone"
	lone.rooms = {&"only": &"lair"}
	generator.plans.append(lone)
	var found = {}
	for level_seed in range(1, 12):
		generator.seed = level_seed
		var level = generator.generate().wait().level
		generator.seed = 1
		check_eq(generator.regenerate(level, Rect2i(0, 0, 8, 8)).wait().level.plan, level.plan)
		found[level.plan] = level.rooms.size() == 1
	check_eq([found[&"0"], found[&"lone"]], [false, true])


func test_nodes_can_be_pinned_and_rooms_kept_apart():
	var generator = _generator()
	generator.pinned_nodes = {Vector2i(0, 0): "gate", Vector2i(4, 0): "Boss room"}
	generator.room_gap = 1
	var level = generator.generate().wait().level
	check_eq(level.rooms.map(func(room): return room.cell.y), [0, 0, 0, 0, 0])
	check_eq(level.room_of_node("Boss room").cell, Vector2i(4, 0))


func test_a_saved_plan_keeps_its_start_and_is_named_after_its_file():
	var generator = _generator()
	ResourceSaver.save(generator.plans[0], "user://crypt.tres")
	generator.plans = [load("user://crypt.tres")]
	var level = generator.generate().wait().level
	check_eq([level.plan, level.start.plan_node], [&"crypt", &"gate"])


func test_a_faulty_plan_is_named():
	for case in [
		["links", [["gate"]], "error", "plans[0]: links[0]: [gate] is neither"],
		["links", [["gate", "hall", 1.5, 2]], "error", "is neither"],
		["links", [["gate", null]], "error", "not the name of a node"],
		["links", [["gate", "hal"]], "error", "did you mean `hall`?"],
		["links", [["gate", "hall"]], "unsatisfiable", "no link leads from `gate` to `Boss room`"],
		["rooms", {"gate": ""}, "error", "the node `gate` needs the flag or the id"],
		["rooms", {}, "error", "plans[0]: it has no nodes"],
	]:
		var generator = _generator()
		generator.plans[0].set(case[0], case[1])
		check_fails(generator.generate(), case[2], case[3])
	var generator = _generator()
	generator.plans.append(null)
	check_fails(generator.generate(), "error", "plans[1] is empty")


func _generator():
	var plan = AspPlan.new()
	plan.add_room("hall", "plain")
	plan.add_room("gate", "plain")
	plan.add_room("Boss room", "boss")
	plan.add_link("gate", "hall")
	plan.add_passage("hall", "Boss room", 2, 3)
	var generator = AspGenerator.new()
	generator.rooms = [
		open_room("plain"), open_room("lair", ["boss"]), open_room("way", ["corridor"])
	]
	generator.plans = [plan]
	add_child(generator)
	return generator
