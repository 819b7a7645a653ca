extends "support/test_case.gd"


func test_changing_the_scene_cancels_its_jobs():
	var generator = solver(ENDLESS_SEARCH)
	generator.time_limit = 0
	generator.reparent(get_tree().root)
	get_tree().current_scene = generator
	var job = generator.solve()
	get_tree().change_scene_to_packed(packed(Node.new()))
	check_eq((await job.finished).status, "cancelled")
	get_tree().unload_current_scene()


func test_a_job_finishes_while_the_tree_is_paused():
	get_tree().paused = true
	check((await solver("a.").solve().finished).ok)
	get_tree().paused = false


func test_a_handler_can_start_a_job_and_free_the_node():
	var generator = solver("a.")
	var jobs = []
	var again = func(_result):
		jobs.append(generator.solve())
		if jobs.size() == 3:
			generator.queue_free()
	generator.solved.connect(again)
	generator.solve()
	await generator.tree_exited
	check_eq(jobs.size(), 3)
	check((await jobs[2].finished).status in ["ok", "cancelled"])


func test_a_node_outside_the_tree_and_a_dropped_job_still_signal():
	var generator = solver("a.")
	remove_child(generator)
	generator.solve()
	check((await generator.solved).ok)
	generator.queue_free()


func test_a_scene_with_rules_and_rooms_loads_on_a_thread():
	var generator = dungeon()
	generator.rooms = [AspRoom.new()]
	generator.rooms[0].id = &"extra"
	generator.rooms[0].doors = [AspDoor.create("north")]
	remove_child(generator)
	var path = "user://threaded.tscn"
	ResourceSaver.save(packed(generator), path)
	check_eq(ResourceLoader.load_threaded_request(path, "", true), OK)
	while ResourceLoader.load_threaded_get_status(path) == ResourceLoader.THREAD_LOAD_IN_PROGRESS:
		await frames(1)
	var loaded = ResourceLoader.load_threaded_get(path).instantiate()
	add_child(loaded)
	check_eq((await loaded.generate().finished).level.rooms.size(), 8)
	DirAccess.remove_absolute(path)


func test_a_thousand_queued_jobs_each_get_their_own_answer():
	var generator = solver("out(N) :- in(N).")
	var answers = []
	generator.solved.connect(func(result): answers.append(result.value("out")))
	var jobs = range(1000).map(func(index): return generator.solve({"in": index}))
	while answers.size() < 1000:
		await frames(1)
	check_eq(jobs.map(func(job): return job.result.value("out")), range(1000))


func test_a_roll_is_not_stuck_behind_long_solves():
	var generator = solver(ENDLESS_GROUNDING)
	generator.time_limit = 0
	var solves = range(20).map(func(_index): return generator.solve())
	var loot = sampler("a(@delta(flip(1, 1))). { b }.")
	loot.time_limit = 0
	check_eq((await loot.sample().finished).value("a"), 1)
	check(not solves.any(func(job): return job.is_done()))


func test_a_level_is_built_across_frames_and_can_be_abandoned():
	var generator = solver("")
	generator.rooms = [open_room("cell")]
	var level = generator.generate().wait().level
	var builder = AspLevelBuilder2D.new()
	builder.door_scene = generator.rooms[0].scene
	add_child(builder)
	check(builder.build_gradually(level, 0))
	await frames(3)
	check(builder.get_child_count() in range(1, 8))
	await builder.built
	check_eq(builder.door_node(level.links[2]).name, &"Door2")
	builder.build_gradually(level, 0)
	builder.clear()
	await frames(3)
	check_eq(builder.get_child_count(), 0)
	builder.build_gradually(level, 0)
	await frames(2)
