extends "res://tests/engine/game/game_case.gd"
## Enemies and loot follow the wizard's stats.


func test_loot_favours_what_the_wizard_lacks():
	await play()
	var fresh = await _odds(world.rooms[1])
	wizard.hp = 1
	for _level in 3:
		wizard.upgrade(&"damage")
	var worn = await _odds(world.rooms[1])
	check(worn[&"potion"] > fresh[&"potion"] * 2)
	check(worn[&"damage"] < worn[&"speed"] and fresh[&"damage"] == fresh[&"speed"])


func test_the_treasure_room_always_holds_an_upgrade():
	await play()
	var vault = room_of_type(&"treasure")
	var odds = await _odds(vault)
	check(odds.size() == wizard.levels.size() and odds.has_all(wizard.levels.keys()))
	await visit(vault)
	var items = items_in(vault).filter(func(item): return item != "key")
	check(items.size() == 1 and items[0] in wizard.levels)


func test_a_strong_wizard_meets_harder_enemies_and_a_hurt_one_fewer():
	await play()
	var fresh = _census()
	wizard.hp = 1
	check(_census().enemies < fresh.enemies)
	wizard.hp = wizard.max_hp
	for stat in wizard.levels:
		wizard.levels[stat] = Wizard.MAX_LEVEL
	var strong = _census()
	check(strong.hard > fresh.hard and strong.health > fresh.health)


func test_every_table_is_compiled():
	await play()
	var facts = run.tables._facts(world.plan, world.rooms[1], wizard)
	check_eq(run.tables.get_child_count(), 3)
	for table in run.tables.get_children():
		var result = table.sample_now(facts)
		check(result.ok, result.message)
		check_eq(result.evaluator, "compiled")


func _odds(room):
	run.tables.ask_loot_odds(world.plan, room, wizard)
	return await run.tables.loot_odds_found


## What the rooms of this floor would hold under several seeds.
func _census():
	var total = {"enemies": 0, "hard": 0, "health": 0.0}
	for number in 8:
		for room in world.rooms:
			var plan = FloorPlan.new(FloorPlan.Mode.SOLVED, str(number))
			var encounter = run.tables.encounter(plan, room, wizard)
			var kinds = encounter.enemies.values()
			total.enemies += kinds.size()
			total.hard += kinds.count(&"hexer") + kinds.count(&"beetle")
			total.health += encounter.health
	return total
