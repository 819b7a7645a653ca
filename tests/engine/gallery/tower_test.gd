extends "gallery_case.gd"
## The keys move a body with real collisions.


func test_the_order_of_play_leads_up_and_down_stairs_and_through_a_drop_and_a_lock():
	for level_seed in [1, 2, 3]:
		await _enter(level_seed)
		var route = exhibit.route()
		for point in route:
			if not check(await _walk_to(point), "seed %d: stuck before %s" % [level_seed, point]):
				break
		check_has(part("Caption").text, "Storey 0: the boss")
		check_has(exhibit.keys, "iron")
		check(Array(route).any(func(point): return point.y == 8), "it never went upstairs")
	_leave()


func test_a_lock_a_shortcut_and_a_drop_stop_one_who_skips_ahead():
	await _enter(4)
	var builder = exhibit.builder
	var hall = builder.level.room_of_node("hall")
	var doors = hall.doorways.filter(func(doorway): return not doorway.sealed)
	var links = doors.map(func(doorway): return builder.level.links[doorway.link])
	var shortcut = builder.level.links.filter(func(link): return link.shortcut)[0]
	var lock = links.filter(func(link): return link.lock > 0)[0]
	for case in [[lock, "need the iron key"], [shortcut, "from the other side"]]:
		var near = builder.level.rooms[case[0].to if case[0].direction > 0 else case[0].from]
		exhibit.climber.position = exhibit._middle(near)
		var door = builder.door_node(case[0]).position
		check(not await _walk_to(door * 2 - exhibit.climber.position), "it got through")
		check_has(part("Caption").text, case[1])
	var hole = builder.room_node(builder.level.room_of_node("pit")).get_node("Hole")
	exhibit.climber.position = exhibit._middle(builder.level.room_of_node("landing"))
	check(not await _walk_to(hole.global_position), "it climbed the drop")
	_leave()


func _enter(level_seed):
	await visit(Tab.TOWER, level_seed)
	Engine.time_scale = 8
	Engine.physics_ticks_per_second = 480
	await get_tree().physics_frame


func _leave():
	Engine.time_scale = 1
	Engine.physics_ticks_per_second = 60
	ACTIONS.values().map(Input.action_release)


## Tells whether it got there.
func _walk_to(point):
	for _frame in 120:
		var rest = point - exhibit.climber.position
		for step in ACTIONS:
			var ahead = Vector2(rest.x, rest.z).dot(step)
			(Input.action_press if ahead > 0.2 else Input.action_release).call(ACTIONS[step])
		if Vector2(rest.x, rest.z).length() < 0.4 and absf(rest.y) < 0.5:
			return true
		await get_tree().physics_frame
	return false
