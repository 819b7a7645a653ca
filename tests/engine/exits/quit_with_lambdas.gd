extends SceneTree
## Quits while lambdas are connected to running jobs, one of which holds its own job.

const TestCase = preload("../support/test_case.gd")


func _initialize():
	var generator = AspGenerator.new()
	generator.programs = [AspProgram.from_text(TestCase.ENDLESS_SEARCH)]
	root.add_child(generator)
	generator.solve().finished.connect(func(result): print("FAIL it ended: ", result.status))
	var job = generator.solve()
	job.improved.connect(func(_result): job.cancel())
	generator.tree_exiting.connect(
		func(): generator.solve().finished.connect(func(_result): print("FAIL it ended late"))
	)
	for _frame in 5:
		await process_frame
	print("FAIL a job ended" if job.is_done() else "PASS quitting")
	quit()
