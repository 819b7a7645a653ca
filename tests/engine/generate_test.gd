extends "support/test_case.gd"

const POTION = "potion(Cell) :- start(Cell), player_hp(Hp), Hp <= 2."


func test_level_generated_carries_the_room_assignments():
	var generator = dungeon()
	generator.generate()
	var level = await generator.level_generated
	check_eq(level.rooms.size(), 8)
	check_eq([level.start.room_id, level.start.distance], [&"1", 0])
	check_eq(level.start.doors, PackedStringArray(["north"]))
	check_eq(level.rooms_with_flag("boss").size(), 1)
	check_eq(level.room_at(level.start.cell + Vector2i.UP), level.rooms[level.links[0].to])
	check(level.room_at(Vector2i(-1, 0)) == null)


func test_own_rules_see_the_state_of_the_game():
	var generator = dungeon(POTION)
	var level = generator.generate({"player_hp": 2}).wait().level
	check_eq(level.value("potion"), level.start.cell)
	check_eq(level.predicates(), PackedStringArray(["potion"]))
	check_eq(generator.generate({"player_hp": 3}).wait().level.atoms("potion"), [])


func test_a_seed_gives_the_command_lines_level_also_beside_other_jobs():
	var output = []
	var file = ProjectSettings.globalize_path(ROOMS)
	var arguments = ["level", file, "--size", "8x8", "--rooms", "20", "--seed", "42", "--json"]
	check_eq(OS.execute(OS.get_environment("ASP_PCG_CLI"), arguments, output), 0)
	var generator = dungeon()
	generator.room_count = 20
	generator.seed = 42
	var alone = generator.generate().wait().level.to_json()
	check_eq(JSON.parse_string(alone), JSON.parse_string(output[0]).level)

	var others = [ENDLESS_SEARCH, ENDLESS_GROUNDING, ENDLESS_GROUNDING].map(solver)
	for other in others:
		other.time_limit = 0
	var jobs = others.map(func(other): return other.solve())
	await frames(5)
	generator.time_limit = 0
	check_eq((await generator.generate().finished).level.to_json(), alone)
	check(jobs.all(func(job): return not job.is_done()))


func test_rooms_listed_by_hand_obey_flag_bounds():
	var generator = solver("")
	generator.rooms = [
		open_room("hall"), open_room("Big lair", ["boss"]), open_room("shop", ["shop"])
	]
	generator.flag_bounds = {"boss": 1, &"shop": Vector2i(3, -1)}
	var level = generator.generate().wait().level
	check_eq(level.rooms_with_flag("boss").map(func(room): return room.room_id), [&"Big lair"])
	check(level.rooms_with_flag("shop").size() >= 3)


func test_bad_settings_are_named():
	var generator = solver("")
	check_fails(generator.generate(), "error", "there are no rooms")
	generator.rooms = [open_room("hall"), null]
	check_fails(generator.generate(), "error", "rooms[1] is empty")
	generator.rooms = [open_room("hall"), open_room("hall")]
	check_fails(generator.generate(), "error", "two rooms have the id `hall`")
	generator.rooms = [open_room("hall")]
	generator.flag_bounds = {"boss": Vector2i(2, 1)}
	check_fails(generator.generate(), "error", "flag_bounds of `boss`: the maximum 1")
	generator.flag_bounds = {}
	generator.grid_size = Vector2i(-3, 4)
	check_fails(generator.generate(), "error", "grid_size is -3x4")
	generator.grid_size = Vector2i(2, 3)
	check_fails(generator.generate(), "unsatisfiable", "8 rooms do not fit a 2x3 grid")
	generator.time_limit = -1
	check_fails(generator.generate(), "error", "the time limit is -1")


func test_a_level_survives_json_and_a_resource_file():
	var level = dungeon(POTION).generate({"player_hp": 1}).wait().level
	var path = "user://level.tres"
	check_eq(ResourceSaver.save(level, path), OK)
	for copy in [AspLevel.from_json(level.to_json()), load(path), level.duplicate()]:
		check_eq(copy.to_map(), level.to_map())
		check_eq([copy.seed, copy.value("potion")], [level.seed, level.start.cell])
	DirAccess.remove_absolute(path)
	expect_in_log("not a whole saved level")
	check(AspLevel.from_json(level.to_json().left(100)) == null)


func test_a_timeout_gives_the_nearest_level():
	var generator = solver("%! the boss is far to the east\n:- flagged((X, _), boss), X < 500.")
	generator.rooms = [open_room("cave", []), open_room("lair", ["boss"])]
	generator.flag_bounds = {"boss": 1}
	generator.grid_size = Vector2i(200, 200)
	generator.time_limit = 3
	var result = await generator.generate().finished
	check_eq([result.ok, result.status, result.level], [false, "timeout", null])
	check_eq(result.unmet.size(), 1)
	check_eq(result.unmet[0].statement, "programs[0]:2: the boss is far to the east")
	check_eq(result.nearest.rooms[result.unmet[0].rooms[0]].room_id, &"lair")
	check_eq(result.nearest.room_set, generator.rooms)
	check_eq(AspLevel.from_json(result.nearest.to_json()).rooms.size(), generator.room_count)


func test_a_flag_that_needs_quotes_is_shown_with_them():
	var generator = solver(":- placed(Cell, _), not flagged(Cell, boss room).")
	generator.rooms = [open_room("lair", ["boss room"])]
	check('needs quotes: `"boss room"`' in generator.generate().wait().message, "no hint")
