extends "support/test_case.gd"


func test_solved_carries_the_same_result_as_finished():
	var generator = solver("enemy(orc, (3, 9)). enemy(troll, (8, 7)).")
	var signalled = []
	generator.solved.connect(signalled.append)
	var result = await generator.solve().finished
	check_eq(signalled, [result])
	check(result.ok)
	check_eq(result.atoms("enemy"), [[&"orc", Vector2i(3, 9)], [&"troll", Vector2i(8, 7)]])
	check_eq(result.models[0], PackedStringArray(["enemy(orc,(3,9))", "enemy(troll,(8,7))"]))


func test_predicates_names_all_that_atoms_can_read():
	var result = solver("b(1; 2). b. -a(1). c. #show (1, 2). #show 7.").solve().wait()
	check_eq(result.predicates(), PackedStringArray(["-a", "b", "c"]))
	check_eq(result.atoms("-a"), [[1]])


func test_every_kind_of_value_comes_back_as_it_went_in():
	var generator = solver("out(X) :- in(X).")
	var values = [7, -2147483648, &"orc", "Orc é", true, Vector2i(1, -2), Vector3i(1, 2, 3)]
	for value in values + [[&"a", [1, "b"]], [], [1]]:
		check_eq(generator.solve({"in": [[value]]}).wait().value("out"), value)
	var term = generator.solve({"in": AspTerm.create(&"-f", [1, &"a"])}).wait().value("out")
	check_eq([term.name, term.arguments, str(term)], [&"-f", [1, &"a"], "-f(1,a)"])


func test_facts_take_a_value_rows_or_a_bool():
	var typed: Dictionary[String, Variant] = {
		"one": 3.0,
		"rows": [[1, 2], [3, 4]],
		"list": PackedInt32Array([5]),
		"on": true,
		"off": false
	}
	var result = solver("").solve(typed).wait()
	check_eq(
		result.models[0], PackedStringArray(["on", "list(5)", "one(3)", "rows(1,2)", "rows(3,4)"])
	)
	check_eq([result.value("on"), result.value("off")], [true, null])


func test_values_with_no_term_are_refused_by_name():
	var generator = solver("")
	check_fails(generator.solve({"hp": 1.5}), "error", "fact `hp`: 1.5 is not a whole number")
	check_fails(generator.solve({"gold": 1 << 32}), "error", "fact `gold`: 4294967296 does not fit")
	check_fails(
		generator.solve({"at": [[1], [Vector2.ONE]]}), "error", "row 1: a value of type Vector2"
	)
	check_fails(generator.solve({"Hp": 1}), "error", "`Hp` is not a name")
	check_fails(generator.solve({"who": &"Sir Bob"}), "error", "pass text as a String")
	check_fails(generator.solve({3: 1}), "error", "the key 3")
	var loop = []
	loop.append(loop)
	check_fails(generator.solve({"loop": loop}), "error", "nested deeper")
	loop.clear()


func test_constants_win_over_const():
	var generator = solver("#const size = 1. size(size).")
	generator.constants = {"size": Vector2i(2, 3)}
	check_eq(generator.solve().wait().value("size"), Vector2i(2, 3))


func test_several_models_and_counting():
	var generator = solver("1 { pick(1..5) } 1.")
	generator.max_models = 3
	var result = generator.solve().wait()
	check_eq(result.models.size(), 3)
	check(result.value("pick", 0) != result.value("pick", 2))
	generator.count_only = true
	check_eq(generator.solve().wait().count, 5)


func test_minimize_gives_the_best_so_far_when_time_runs_out():
	var generator = solver(ENDLESS_OPTIMUM)
	generator.time_limit = 1.0
	var result = await generator.solve().finished
	check_eq([result.ok, result.optimal], [true, false])
	check_eq(result.atoms("in").size(), -result.cost[0])


func test_a_fresh_seed_is_reported_and_replays():
	var generator = solver("{ a(1..40) }.")
	var first = generator.solve().wait()
	check(first.models != generator.solve().wait().models)
	generator.seed = first.seed
	check_eq(generator.solve().wait().models, first.models)


func test_bad_input_fails_with_its_place():
	var generator = solver("a.\nb :- .c")
	var signalled = []
	generator.failed.connect(signalled.append)
	var result = await generator.solve().finished
	check_eq(signalled, [result])
	check_eq([result.ok, result.status], [false, "error"])
	check_has(result.message, "programs[0]:2:8: syntax error")
	generator.programs = [null]
	check_fails(generator.solve(), "error", "programs[0] is empty")
	generator.programs = []
	check_fails(generator.solve(), "error", "nothing to solve")


func test_an_undefined_predicate_warns_in_the_output():
	expect_in_log("programs[0]:1:6: no rule or fact defines `enemey/1`")
	var result = solver("a :- enemey(1), ally(1).").solve({"enemy": 1, "ally": []}).wait()
	check_eq(result.warnings.size(), 1)
	check_has(result.warnings[0], "did you mean `enemy`?")
