class_name BotCheck
extends Node
## Has the [Bot] play the top floor in each mode, from the title screen to the stairs, and prints a
## line for each that starts with PASS or FAIL.

signal finished(passed: bool)

const SEED := "tallow"
## How many physics steps take the time of one. Each is still 1/60 s of play.
const HASTE := 32
## Physics steps after which the bot counts as stuck: ten minutes of play.
const PATIENCE := 36000

var _main: Main


func _init(main: Main) -> void:
	_main = main


func _ready() -> void:
	set_haste(HASTE)
	var passed := true
	for mode: FloorPlan.Mode in FloorPlan.Mode.values():
		passed = await _check(mode) and passed
	set_haste(1)
	finished.emit(passed)


static func set_haste(haste: int) -> void:
	Engine.time_scale = haste
	Engine.physics_ticks_per_second = 60 * haste
	Engine.max_physics_steps_per_frame = 8 * haste


## Presses and releases an action, in a way that menus notice.
static func tap(action: StringName) -> void:
	for pressed: bool in [true, false]:
		var event := InputEventAction.new()
		event.action = action
		event.pressed = pressed
		Input.parse_input_event(event)
	Input.flush_buffered_events()


func _check(mode: FloorPlan.Mode) -> bool:
	_main.show_title()
	_main.title.seed_field.text = SEED
	await get_tree().process_frame
	for _button: int in mode:
		tap(&"ui_down")
	tap(&"ui_accept")

	var run := _main.run
	var dungeon := run.dungeon
	var cleared: Array[StringName] = []
	dungeon.room_cleared.connect(
		func(room: Room) -> void:
			if dungeon.plan.depth == 1:
				cleared.append(room.type())
	)
	run.add_child(Bot.new(dungeon))
	var steps := 0
	while steps < PATIENCE and _is_playing_top_floor(run):
		await get_tree().physics_frame
		steps += int(not get_tree().paused)

	var plan := dungeon.plan
	var descended := plan != null and plan.depth == 2 and plan.mode == mode
	var passed := descended and &"boss" in cleared and cleared.size() == FloorPlan.rooms_at(1)
	print(
		(
			"%s bot on a %s floor: %d rooms cleared, boss %s, stairs %s, %d hp left after %d s of play"
			% [
				"PASS" if passed else "FAIL",
				FloorPlan.Mode.find_key(mode).to_lower(),
				cleared.size(),
				"killed" if &"boss" in cleared else "alive",
				"taken" if descended else "not taken",
				dungeon.wizard.hp,
				steps / 60.0,
			]
		)
	)
	return passed


func _is_playing_top_floor(run: Run) -> bool:
	if run.screens.failure_menu.visible or run.dungeon.wizard.hp == 0:
		return false
	return run.dungeon.plan == null or run.dungeon.plan.depth == 1
