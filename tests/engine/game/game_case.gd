extends "res://tests/engine/support/test_case.gd"
## The base of the game's tests: the real main scene, run faster than real time.

const MODES = [FloorPlan.Mode.SOLVED, FloorPlan.Mode.GROWN]

var main
var run:
	get:
		return main.run
var world:
	get:
		return main.run.dungeon
var wizard:
	get:
		return main.run.dungeon.wizard
var screens:
	get:
		return main.run.screens


func _ready():
	main = load("res://main.tscn").instantiate()
	add_child(main)
	BotCheck.set_haste(BotCheck.HASTE)


## Starts a run, and waits until the wizard stands on the floor at `depth`.
func play(mode = FloorPlan.Mode.SOLVED, run_seed = "test", depth = 1):
	main.start(mode, run_seed)
	await until(func(): return world.plan != null)
	while world.plan.depth < depth:
		await descend()
	await steps(2)


func descend():
	var below = world.plan.depth + 1
	world.stairs_taken.emit()
	await until(func(): return world.plan.depth == below)


## Waits for `condition`, and fails after `patience` steps of play. Waiting for a floor is not play.
func until(condition, patience = 6000):
	while patience > 0 and not condition.call():
		await get_tree().physics_frame
		patience -= int(not (main.run and run.next and not run.next.done and get_tree().paused))
	return check(condition.call(), "it never happened")


func steps(count):
	for _step in count:
		await get_tree().physics_frame


func hold(action, count):
	Input.action_press(action)
	await steps(count)
	Input.action_release(action)


func room_of_type(type):
	return world.rooms.filter(func(room): return room.type() == type).front()


func doors_of(room):
	var index = room.asp_placement.index
	return world.doors.filter(func(door): return index in [door.asp_link.from, door.asp_link.to])


## Puts the wizard just inside `room` at `door`, and returns the action that walks out by it.
func stand_at(door, room):
	var outward = Vector2.UP.rotated(door.rotation).round()
	if room.asp_placement.index == door.asp_link.to:
		outward = -outward
	wizard.global_position = door.global_position - outward * 120
	await steps(3)
	var actions = {
		Vector2i.UP: "move_up",
		Vector2i.DOWN: "move_down",
		Vector2i.LEFT: "move_left",
		Vector2i.RIGHT: "move_right",
	}
	return actions[Vector2i(outward)]


func visit(room):
	await stand_at(doors_of(room)[0], room)


func slay_all(room):
	for enemy in room.enemies.duplicate():
		enemy.take_hit(enemy.hp, Vector2.ZERO)
	await steps(2)


func items_in(room):
	return room.pickups().map(func(pickup): return pickup.scene_file_path.get_file().get_basename())
