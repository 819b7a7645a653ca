extends "res://tests/engine/game/game_case.gd"


func test_the_bot_clears_a_floor_in_each_mode():
	var bot_check = BotCheck.new(main)
	add_child(bot_check)
	check(await bot_check.finished, "the bot did not get down the stairs")
