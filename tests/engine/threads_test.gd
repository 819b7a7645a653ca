extends "support/test_case.gd"

const MEDDLER = """extends Node2D
func _init():
	var node = Engine.get_meta(&"meddled", false)
	if node:
		node.seed += 1
"""


func test_threads_that_read_a_level_get_the_same_rooms():
	var generator = solver("")
	generator.rooms = [open_room(&"a")]
	generator.grid_size = Vector2i(40, 40)
	generator.room_count = 800
	var json = (await generator.generate().finished).level.to_json()
	for _round in 20:
		var level = AspLevel.from_json(json)
		var found = []
		found.resize(1600)
		var read = func(index):
			found[index] = level.room_at(Vector2i(index % 40, floori(index / 40.0)))
			if index % 100 == 0 and level.links.size() < level.rooms.size() - 1:
				found[index] = false
		var group = WorkerThreadPool.add_group_task(read, 1600, 4, true)
		WorkerThreadPool.wait_for_group_task_completion(group)
		check_eq(found.count(null), 800)
		check(level.rooms.all(func(room): return room in found))


func test_frames_advance_while_a_thread_waits():
	var generator = solver(ENDLESS_SEARCH)
	generator.time_limit = 0
	var job = generator.solve()
	var thread = Thread.new()
	thread.start(job.wait)
	await frames(30)
	job.cancel()
	var result = await job.finished
	check_eq([result.status, thread.wait_to_finish()], ["cancelled", result])


func test_a_room_script_may_use_the_node_that_reads_its_scene():
	var script = GDScript.new()
	script.source_code = MEDDLER
	script.reload()
	for method in ["generate", "grow_floor"]:
		var node = solver("") if method == "generate" else sampler("next_room(a).")
		var room = open_room(&"a")
		room.scene = packed(script.new())
		node.rooms = [room]
		node.seed = 1
		Engine.set_meta(&"meddled", node)
		var result = await node.call(method).finished
		Engine.remove_meta(&"meddled")
		check_eq([result.status, result.seed], ["ok", 2])
