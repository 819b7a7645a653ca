extends "res://tests/engine/game/game_case.gd"
## Doors, keys, enemies and pickups.


func test_doors_stay_shut_until_the_room_is_cleared():
	await play()
	var door = doors_of(world.room).filter(func(each): return not each.locked)[0]
	var room = world.rooms[door.asp_link.to]
	var out = await stand_at(door, room)
	check(room.enemies.size() > 0)
	await hold(out, 35)
	check(world.room == room, "the wizard left in mid-fight")
	await slay_all(room)
	await hold(out, 35)
	check(world.room != room, "the door did not open")


func test_the_lock_opens_only_to_its_key():
	for mode in MODES:
		await play(mode, "test", 2)
		var door = world.doors.filter(func(each): return each.locked)[0]
		var near = world.rooms[door.asp_link.from]
		var onward = await stand_at(door, near)
		await slay_all(near)
		await hold(onward, 60)
		check(door.locked and world.room == near, "the lock gave way without a key")

		var hiding = world.rooms.filter(func(room): return "key" in items_in(room))[0]
		wizard.global_position = hiding.pickups()[0].global_position
		await steps(4)
		await slay_all(hiding)
		check_eq(wizard.keys, 1)

		await stand_at(door, near)
		await hold(onward, 60)
		check(not door.locked and world.room == world.rooms[door.asp_link.to])
		check_eq(wizard.keys, 0)


func test_a_potion_lies_in_the_first_room_at_two_hp_or_less():
	for mode in MODES:
		await play(mode)
		check_eq(items_in(world.room), [])
		for hp in [3, 2, 1]:
			wizard.hp = hp
			await descend()
			await steps(2)
			check_eq(items_in(world.room), ["potion"] if hp <= 2 else [])
		wizard.global_position = world.room.pickups()[0].global_position
		await steps(4)
		check_eq(wizard.hp, 4)


func test_each_enemy_gets_around_a_wall_of_shelves():
	main.title.hide()
	for kind in [&"slime", &"bat", &"beetle", &"hexer"]:
		var room = load("res://rooms/stacks.tscn").instantiate()
		var prey = load("res://actors/wizard.tscn").instantiate()
		add_child(room)
		add_child(prey)
		prey.position = room.enemy_spawners[0].position + Vector2(0, 128)
		var encounter = Encounter.new()
		encounter.enemies[0] = kind
		await frames(2)
		await steps(2)
		room.summon(encounter, prey)
		check(not room.enemies[0].sees(prey.position), "nothing is in the way of the %s" % kind)
		await until(func(): return prey.hp < prey.max_hp, 900)
		room.free()
		prey.free()


func test_each_upgrade_makes_the_wizard_better():
	await play()
	var start = wizard.position
	for stat in [&"damage", &"fire_rate", &"shot_speed", &"speed"]:
		var before = await _measure(start)
		world.room.drop(stat)
		wizard.global_position = world.room.pickups()[0].global_position
		await steps(4)
		var after = await _measure(start)
		check(after[stat] > before[stat], "%s: %s, then %s" % [stat, before, after])


func _measure(start):
	var shots = []
	var note = func(shot): shots.append([shot.damage, shot.velocity.length()])
	wizard.position = start
	wizard.released.connect(note)
	await hold(&"aim_left", 240)
	wizard.released.disconnect(note)
	await hold(&"move_down", 30)
	return {
		&"damage": shots[0][0],
		&"shot_speed": shots[0][1],
		&"fire_rate": shots.size(),
		&"speed": wizard.position.y - start.y,
	}


func test_the_hearts_fade_while_the_wizard_is_under_them():
	await play()
	var plate = run.screens.hud.get_node("Health")
	await steps(30)
	check_eq(plate.modulate.a, 1.0)
	wizard.global_position = world.room.bounds().position + Vector2(100, 100)
	check(await until(func(): return plate.modulate.a < 0.3, 120))


func test_the_overlay_lists_the_rules_of_the_floor():
	var expected = {
		FloorPlan.Mode.SOLVED: "a lock bars that way", FloorPlan.Mode.GROWN: "form wings"
	}
	await play()
	for mode in expected:
		var plan = FloorPlan.new(mode, "rules")
		run.maker.make(plan)
		check_has("\n".join(plan.rules), expected[mode])
		check_has("\n".join(plan.rules), "the treasure are in dead ends")
	run.screens.overlay.describe(world, run.next)
	check_has(run.screens.overlay.get_node("%Rules").text, "•  the key is not at the start")
