extends SceneTree
## Prints one JSON object: seconds for a roll, and the main thread's longest stalls.

const STATS = [
	[&"hp", 0, 100],
	[&"speed", 50, 100],
	[&"shot_speed", 100, 100],
	[&"shot_delay", 1, 10],
	[&"damage", 10, 90]
]

var _longest = 0
var _last = 0


func _initialize():
	# With no sleep between frames, the gap between two is the work of the main thread.
	OS.low_processor_usage_mode_sleep_usec = 0
	await process_frame
	var figures = {"roll": _roll_seconds()}
	var generator = AspGenerator.new()
	generator.programs = [load("res://tests/samples/seventeen_rooms.lp")]
	generator.grid_size = Vector2i(89, 89)
	generator.room_count = 3960
	root.add_child(generator)
	var builder = _builder()
	process_frame.connect(_on_frame)
	for level_seed in [1, 2, 3]:
		generator.seed = level_seed
		await _reset()
		var level = (await generator.generate().finished).level
		await process_frame
		figures.generating = max(figures.get("generating", 0), _longest / 1e6)
		await _reset()
		builder.build_gradually(level)
		await builder.built
		await process_frame
		figures.building = max(figures.get("building", 0), _longest / 1e6)
	print(JSON.stringify(figures))
	quit()


func _roll_seconds():
	var loot = GDatalogSampler.new()
	loot.programs = [load("res://tests/samples/loot.lp")]
	loot.seed = 1
	root.add_child(loot)
	var batches = []
	for _batch in 7:
		var started = Time.get_ticks_usec()
		for index in 3000:
			var rows = []
			for stat in STATS:
				rows.append([stat[0], stat[1] + index * 7 % stat[2]])
			var item = loot.sample_now({"player_stat": rows}).value("collectible")
			assert(item != null)
		batches.append((Time.get_ticks_usec() - started) / 3e9)
	batches.sort()
	return batches[3]


func _builder():
	var scene = PackedScene.new()
	var sprite = Sprite2D.new()
	scene.pack(sprite)
	sprite.free()
	var builder = AspLevelBuilder2D.new()
	builder.door_scene = scene
	for id in range(1, 18):
		builder.rooms.append(AspRoom.new())
		builder.rooms.back().id = str(id)
		builder.rooms.back().scene = scene
	root.add_child(builder)
	return builder


func _reset():
	await process_frame
	_longest = 0


func _on_frame():
	var now = Time.get_ticks_usec()
	_longest = max(_longest, now - _last)
	_last = now
