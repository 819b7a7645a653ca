extends "support/test_case.gd"

const LOOT = '#include "tests/samples/loot.lp".'
const ENEMIES = '#include "tables/enemies.lp". enemy_weight((bat; rat), 1).'
const STATS = {"player_stat": [[&"hp", 20], [&"speed", 150]]}


func test_sampled_carries_the_draws_and_their_probability():
	var node = sampler("spawn(@delta((orc(1), troll(1)), Cell)) :- spawner(Cell).")
	node.sample({"spawner": Vector2i(3, 9)})
	var result = await node.sampled
	check_eq([result.probability, result.exact_probability], [0.5, "1/2"])
	check(is_equal_approx(result.log_probability, log(0.5)))
	var draw = {
		"distribution": "(orc(1),troll(1))",
		"signature": [Vector2i(3, 9)],
		"outcome": result.value("spawn"),
		"probability": 0.5
	}
	check_eq(result.draws, [draw])


func test_a_grown_floor_is_built_and_its_enemies_spawn():
	var grower = sampler('#include "tests/samples/campus.lp".')
	var builder = AspLevelBuilder2D.new()
	add_child(builder)
	for id in ["lobby", "corridor", "crossing", "classroom", "office", "library", "lair"]:
		builder.rooms.append(open_room(id))
	grower.level_generated.connect(builder.build)
	var result = await grower.grow_floor().finished
	check(result.probability > 0 and result.probability < 0.01)
	check_eq(builder.get_child_count(), result.level.rooms.size())

	var spawner = sampler(ENEMIES)
	var seen = []
	for placement in result.level.rooms:
		var enemy = Node2D.new()
		enemy.name = (await spawner.sample({"enemy_seen": seen}).finished).value("enemy")
		builder.room_node(placement).add_child(enemy)
		seen.append([seen.size(), enemy.name])
	check_eq(builder.find_children("?at", "", true, false).size(), result.level.rooms.size())


func test_restoring_seed_and_draw_index_replays_the_rolls():
	var loot = sampler(LOOT)
	loot.seed = 99
	await _rolls(loot, 5)
	check_eq(loot.draw_index, 5)
	var first = await _rolls(loot, 20)
	check(first.count(first[0]) < 20)

	var restored = sampler(LOOT)
	restored.seed = 99
	restored.draw_index = 5
	restored.analyze(STATS)
	check_eq(await _rolls(restored, 20), first)


func test_analyze_gives_the_odds_of_outcomes_and_atoms():
	var node = sampler("loot(@delta((gem(1), coin(2), junk(1)))). :- loot(junk).")
	node.analyze()
	var analysis = (await node.analyzed).analysis
	check_eq(analysis.odds("loot"), {&"coin": 0.5, &"gem": 0.25})
	check_eq(analysis.predicates(), PackedStringArray(["loot"]))
	check_eq([analysis.no_model, analysis.unexplored, analysis.runs], [0.25, 0.0, 0])
	check_eq(analysis.probability_of("loot(gem)"), 0.25)
	check_eq(analysis.details_of(AspTerm.create(&"loot", [&"coin"])).exact_probability, "1/2")
	check_eq(analysis.outcomes[0].models, [PackedStringArray(["loot(coin)"])])


func test_a_long_estimate_reports_progress():
	var node = sampler("a(@delta(flip(1, 2))). { b }.")
	node.analysis_runs = 1000000
	node.time_limit = 0
	var job = node.analyze()
	while job.progress == 0:
		await frames(1)
	check(job.progress < 1)
	job.cancel()
	check_eq((await job.finished).status, "cancelled")


func test_a_result_reads_like_the_servers_reply():
	var reply = sampler("type(@delta(randint(4, 4))).").sample().wait().to_server_reply()
	check_eq(reply.state, "SAT")
	check_eq(reply.get("models")[0][0].get("arguments")[0].get("number"), 4)


func test_bad_draws_and_settings_fail():
	var node = sampler("a(@delta(flip(3, 2))).")
	node.sample()
	check_has((await node.failed).message, "programs[0]:1:3: `flip(3,2)`")
	node.max_redraws = -1
	check_fails(node.sample(), "error", "max_redraws is -1")


func test_sample_now_gives_what_sample_gives_on_either_path():
	var rolls = []
	for way in ["sample_now", "compiled", "clingo"]:
		var loot = sampler(LOOT)
		loot.seed = 5
		loot.force_clingo = way == "clingo"
		var results = range(20).map(
			func(_index):
				return loot.sample_now(STATS) if way == "sample_now" else loot.sample(STATS).wait()
		)
		check_eq(results[0].evaluator, "clingo" if way == "clingo" else "compiled")
		rolls.append(results.map(func(result): return [result.models, result.exact_probability]))
	check(rolls[0] == rolls[1] and rolls[1] == rolls[2])


func test_sample_now_names_the_rule_that_needs_the_solver_and_follows_edits():
	var node = sampler("a.\n{ b }.")
	check_eq(node.sample_now().status, "error")
	check_has(node.sample_now().message, "programs[0]:2:1: this rule makes a choice")
	check_has(node.sample().wait().evaluator_reason, "programs[0]:2:1: this rule makes a choice")
	node.programs[0].source = "a(1)."
	check_eq(node.sample_now().value("a"), 1)
	node.programs = [AspProgram.from_text("a(n).")]
	node.constants = {"n": 2}
	check_eq(node.sample_now().value("a"), 2)


func _rolls(loot, count):
	var jobs = range(count).map(func(_index): return loot.sample(STATS))
	await frames(1)
	return jobs.map(func(job): return job.wait().value("collectible"))
