extends SceneTree
## Quits under jobs that search, ground and wait in the queue, while a coroutine awaits each.

const TestCase = preload("../support/test_case.gd")


func _initialize():
	var jobs = []
	for index in 40:
		var generator = AspGenerator.new()
		var rules = TestCase.ENDLESS_SEARCH if index % 2 == 0 else TestCase.ENDLESS_GROUNDING
		generator.programs = [AspProgram.from_text(rules)]
		generator.time_limit = 0
		root.add_child(generator)
		jobs.append(generator.solve())
		_await(jobs.back())
	for _frame in 30:
		await process_frame
	print("FAIL a job ended" if jobs.any(func(job): return job.is_done()) else "PASS quitting")
	quit()


func _await(job):
	await job.finished
