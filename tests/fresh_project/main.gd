extends Node
## Prints what each kind of job gives, and then quits while several run.

const LOOT = "heads(Coin, @delta((1, 3), Coin)) :- Coin = 1..20."
const TOWN = (
	"feature(ash, river; by, city). feature_point(ash, 1, (9, 0); ash, 2, (20, 31))."
	+ "feature_point(by, 1, (2, 2); by, 2, (30, 9); by, 3, (9, 30))."
)
const ENDLESS_SEARCH = "1 { in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }."
const ENDLESS_GROUNDING = "n(1..2000). p(0). p(X + 1) :- p(X), #count { N : n(N), N > X } >= 0."


func _ready():
	$AspGenerator.time_limit = 0
	var result = await $AspGenerator.generate({"player_hp": 1}).finished
	_expect(result, result.ok and result.level.value("potion") != null)
	_expect(result, $AspLevelBuilder2D.build(result.level))
	print("RESULT level ", $AspLevelBuilder2D.get_child_count(), " ", result.level.to_json())

	var sketch = _with_rules(AspWorldGenerator.new(), TOWN)
	sketch.map_size = Vector2i(32, 32)
	result = await sketch.generate().finished
	_expect(result, result.ok and result.world.buildings.size() > 9)
	print("RESULT world ", result.world.to_json().sha256_text())

	var sampler = _with_rules(GDatalogSampler.new(), LOOT)
	for through_clingo in [false, true]:
		sampler.force_clingo = through_clingo
		result = await sampler.sample().finished
		_expect(result, result.atoms("heads").size() == 20)
		print("RESULT roll ", result.atoms("heads"))

	# These pass through C++ exceptions.
	for rules in ["a :- b c.", "p(X) :- X > 1."]:
		result = await _solve(rules).finished
		_expect(result, result.status == "error" and ":1:" in result.message)
		print("RESULT error ", result.message.c_escape())

	for rules in [ENDLESS_SEARCH, ENDLESS_GROUNDING]:
		var job = _solve(rules)
		await get_tree().create_timer(0.3).timeout
		job.cancel()
		result = await job.finished
		_expect(result, result.status == "cancelled")
		print("RESULT cancelled")

	var jobs = [_solve(ENDLESS_SEARCH), _solve(ENDLESS_GROUNDING)]
	jobs[0].finished.connect(func(_result): pass)
	await get_tree().create_timer(0.3).timeout
	if not jobs.any(func(job): return job.is_done()):
		print("RESULT quits in mid-job")
	get_tree().quit()


func _solve(rules):
	return _with_rules(AspGenerator.new(), rules).solve()


func _with_rules(node, rules):
	var programs: Array[AspProgram] = [AspProgram.from_text(rules)]
	node.programs = programs
	node.seed = 5
	node.time_limit = 0
	add_child(node)
	return node


func _expect(result, holds):
	if not holds:
		push_error("unexpected result: ", result.status, " ", result.message)
