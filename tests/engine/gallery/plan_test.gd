extends "gallery_case.gd"


func test_the_keys_walk_the_player_to_the_key_and_through_the_lock_to_the_boss():
	await visit(Tab.PLAN, 5)
	Engine.time_scale = 4
	Engine.physics_ticks_per_second = 240
	await _physics()
	check_eq(_route("boss"), [])
	await _walk(_route("treasure"))
	check_eq([part("Diagram").here, part("Key").visible], ["treasure", false])
	await _physics()
	await _walk(_route("boss"))
	check_has(part("Caption").text, '"boss" took the room "throne"')
	Engine.time_scale = 1
	Engine.physics_ticks_per_second = 60


func test_every_gap_gives_levels():
	await visit(Tab.PLAN, 1)
	for gap in part("Parameters").get_node("Gap").maximum + 1:
		for level_seed in range(1, 6):
			await visit(Tab.PLAN, level_seed, {"gap": gap})
			check_has(part("Status").text, "Solved")


func _physics():
	for _frame in 3:
		await get_tree().physics_frame


## The middles of the cells on a way to the middle of a node's room, by what the physics allows.
func _route(node):
	var builder = exhibit.builder
	var goal = builder.cell_at(exhibit._middle(builder.level.room_of_node(node)))
	var queue = [builder.cell_at(exhibit.explorer.position)]
	var routes = {queue[0]: []}
	for cell in queue:
		for step in ACTIONS:
			var from = Transform2D(0, builder.cell_center(cell))
			if cell + step not in routes and not exhibit.explorer.test_move(from, step * 64):
				routes[cell + step] = routes[cell] + [builder.cell_center(cell + step)]
				queue.append(cell + step)
		if not check(builder.level.room_at(cell) != null, "the way leads out at %s" % cell):
			break
	return routes.get(goal, [])


func _walk(points):
	check(points.size() > 20)
	for point in points:
		for _frame in 100:
			var rest = point - exhibit.explorer.position
			for step in ACTIONS:
				var press = Input.action_press if rest.dot(step) > 12 else Input.action_release
				press.call(ACTIONS[step])
			if maxf(absf(rest.x), absf(rest.y)) <= 12:
				break
			await get_tree().physics_frame
	await frames(2)
