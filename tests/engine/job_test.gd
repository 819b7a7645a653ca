extends "support/test_case.gd"


func test_signals_arrive_once_on_the_main_thread_after_the_call():
	for rules in ["a.", "a", '#include "absent.lp".']:
		var generator = solver(rules)
		var threads = []
		var note = func(_result): threads.append(OS.get_thread_caller_id())
		generator.solved.connect(note)
		generator.failed.connect(note)
		var job = generator.solve()
		job.finished.connect(note)
		check(threads.is_empty() and not job.is_done() and job.result == null)
		var result = await job.finished
		await frames(5)
		check_eq(threads, [OS.get_main_thread_id(), OS.get_main_thread_id()])
		check_eq([job.is_done(), job.result, job.progress], [true, result, 1.0])


func test_frames_advance_during_a_long_solve_until_it_is_cancelled():
	for rules in [ENDLESS_SEARCH, ENDLESS_GROUNDING]:
		var generator = solver(rules)
		generator.time_limit = 0
		var job = generator.solve()
		await frames(30)
		check(not job.is_done())
		job.cancel()
		check_eq((await job.finished).status, "cancelled")


func test_running_out_of_time_is_not_unsatisfiable():
	var generator = solver(ENDLESS_SEARCH)
	generator.time_limit = 0.05
	check_eq((await generator.solve().finished).status, "timeout")
	check_eq((await solver("a. :- a.").solve().finished).status, "unsatisfiable")


func test_freeing_the_node_cancels_its_job():
	for rules in [ENDLESS_SEARCH, ENDLESS_GROUNDING]:
		var generator = solver(rules)
		generator.time_limit = 0
		var job = generator.solve()
		await frames(5)
		generator.free()
		check_eq((await job.finished).status, "cancelled")


func test_wait_blocks_and_the_signal_still_fires():
	var job = solver("a.").solve()
	var result = job.wait()
	check(result.ok and job.is_done())
	check_eq(await job.finished, result)


func test_a_job_started_on_another_thread_signals_on_the_main_thread():
	var generator = solver("a.")
	var thread = Thread.new()
	thread.start(generator.solve)
	var result = await thread.wait_to_finish().finished
	check(result.ok)
	check_eq(OS.get_thread_caller_id(), OS.get_main_thread_id())


func test_better_answers_arrive_while_the_job_runs():
	var generator = solver(ENDLESS_OPTIMUM)
	generator.time_limit = 0
	var job = generator.solve()
	var better = await job.improved
	check(not job.is_done() and not better.optimal)
	check_eq(better.atoms("in").size(), -better.cost[0])
