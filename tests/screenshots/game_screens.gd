extends "res://tests/engine/game/game_case.gd"
## The game's screens. The bot plays its way to each, with its health kept up.

var _bot


func test_the_title():
	BotCheck.set_haste(1)
	await frames(5)
	await screenshot("game_title")


func test_a_fight_and_the_overlay():
	await play(FloorPlan.Mode.GROWN, "moth", 3)
	await _play_until(_is_a_good_fight, 75)
	await screenshot("game_fight")
	wizard.hp = 3
	BotCheck.tap(&"overlay")
	await run.tables.loot_odds_found
	await frames(3)
	await screenshot("game_overlay")


func test_the_boss_and_death():
	await play(FloorPlan.Mode.SOLVED, "moth", 2)
	await _play_until(func(): return world.room.stairs and world.room.shots().size() >= 20, 22)
	await screenshot("game_boss")
	_bot.free()
	wizard.hurt.disconnect(_heal)
	BotCheck.set_haste(BotCheck.HASTE)
	get_tree().paused = false
	await until(func(): return screens.death_menu.visible)
	await frames(3)
	await screenshot("game_death")


func _heal():
	wizard.hp = max(wizard.hp, 4)


## A small room with three kinds of enemy, some way into the floor.
func _is_a_good_fight():
	var kinds = {}
	for enemy in world.room.enemies:
		kinds[enemy.scene_file_path] = true
	var visited = world.rooms.filter(func(room): return room.visited)
	return visited.size() >= 4 and kinds.size() >= 3 and world.room.asp_placement.cells.size() == 1


## Lets the bot play, and freezes the game some `more` steps after `condition` holds. Those run
## slowly, so that animations keep up.
func _play_until(condition, more = 0):
	if _bot == null:
		_bot = Bot.new(world)
		run.add_child(_bot)
		wizard.hurt.connect(_heal)
	get_tree().paused = false
	await until(condition, BotCheck.PATIENCE)
	get_tree().paused = true
	BotCheck.set_haste(1)
	await frames(2)
	get_tree().paused = false
	await steps(more)
	get_tree().paused = true
