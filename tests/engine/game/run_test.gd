extends "res://tests/engine/game/game_case.gd"
## A run from the title screen to its end.


func test_enemies_kill_a_wizard_who_stands_still_and_a_new_run_starts_afresh():
	await play(FloorPlan.Mode.SOLVED, "test", 2)
	wizard.upgrade(&"damage")
	await visit(room_of_type(&"boss"))
	await until(func(): return screens.death_menu.visible)
	check_eq(wizard.hp, 0)
	check(get_tree().paused)
	check_has(screens.death_menu.message.text, "floor 2")

	var ended = run.get_instance_id()
	BotCheck.tap(&"ui_accept")
	await until(func(): return run.get_instance_id() != ended and world.plan != null)
	check_eq([world.plan.depth, wizard.hp, wizard.levels[&"damage"]], [1, 6, 0])
	check(not get_tree().paused)


func test_the_last_stairs_are_victory():
	await play(FloorPlan.Mode.GROWN, "test", Run.LAST_DEPTH)
	var lair = room_of_type(&"boss")
	await visit(lair)
	wizard.global_position = lair.stairs.global_position + Vector2(0, 150)
	await slay_all(lair)
	check(not screens.victory_menu.visible)
	await hold(&"move_up", 40)
	check(screens.victory_menu.visible)


func test_pause_stops_play_until_it_is_resumed():
	await play()
	var before = wizard.position
	BotCheck.tap(&"pause")
	await hold(&"move_right", 10)
	check_eq(wizard.position, before)
	BotCheck.tap(&"ui_accept")
	await hold(&"move_right", 10)
	check(wizard.position.x > before.x)


func test_the_next_floor_is_ready_before_the_stairs_and_is_larger():
	await play()
	await until(func(): return run.next.done, INF)
	check_eq([world.plan.level.rooms.size(), run.next.level.rooms.size()], [8, 10])
	check(not get_tree().paused)


func test_a_seed_replays_its_floors_however_the_wizard_fares():
	for mode in MODES:
		var floors = []
		for attempt in [["moth", 6], ["moth", 1], ["wax", 6]]:
			await play(mode, attempt[0])
			var top = world.plan.level.to_json()
			wizard.hp = attempt[1]
			await descend()
			await descend()
			floors.append([top, world.plan.level.to_json()])
		check_eq(floors[0], floors[1])
		check(floors[0][0] != floors[2][0] and floors[0][1] != floors[2][1])


func test_a_failed_floor_shows_why_and_can_be_retried():
	for mode in MODES:
		await play(mode)
		var nodes = run.maker.get_children()
		var sound = nodes.map(func(node): return node.programs.duplicate())
		await until(func(): return run.next.done, INF)
		for node in nodes:
			node.programs = node.programs + [AspProgram.from_text("broken(.")]
		await descend()
		world.stairs_taken.emit()
		await until(func(): return screens.failure_menu.visible)
		check_has(screens.failure_menu.message.text, "syntax error")

		BotCheck.tap(&"ui_accept")
		check(not screens.failure_menu.visible)
		await until(func(): return screens.failure_menu.visible)

		for index in nodes.size():
			nodes[index].programs = sound[index]
		BotCheck.tap(&"ui_accept")
		await until(func(): return world.plan.depth == 3)
		check(not get_tree().paused)


func test_the_overlay_shows_the_seed_and_odds_that_add_up():
	await play(FloorPlan.Mode.GROWN, "moth")
	BotCheck.tap(&"overlay")
	var odds = await run.tables.loot_odds_found
	check(screens.overlay.visible)
	check_eq(screens.overlay.get_node("%Seed").text, "moth")
	check_eq(screens.overlay.get_node("%Odds").get_child_count(), odds.size())
	check(is_equal_approx(odds.values().reduce(func(sum, share): return sum + share), 1.0))
	BotCheck.tap(&"overlay")
	check(not get_tree().paused)
