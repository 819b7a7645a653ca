extends SceneTree
## A rule that joins a trillion values and derives nothing holds clingo's lock for good.

const STUCK = "n(1..10000). a :- n(X), n(Y), n(Z), X * Y * 0 > Z."


func _initialize():
	var loot = GDatalogSampler.new()
	loot.programs = [AspProgram.from_text("a(@delta(flip(1, 1))).")]
	root.add_child(loot)
	loot.sample_now()
	var generator = AspGenerator.new()
	generator.programs = [AspProgram.from_text(STUCK)]
	generator.time_limit = 2
	root.add_child(generator)
	_report("it times out", (await generator.solve().finished).status == "timeout")
	generator.time_limit = 0
	_report("later jobs end", (await generator.solve().finished).status == "limit")
	_report("sample_now needs no lock", loot.sample_now().value("a") == 1)
	quit()


func _report(what, holds):
	print("PASS " if holds else "FAIL ", what)
