extends "res://tests/engine/support/test_case.gd"
## The base of the tests that open the gallery.

enum Tab { DUNGEON, MAZE, GEMS, CHROMATIC, CHAMBER, STRATEGY, PLAN, TOWER, WORLD }

const ACTIONS = {
	Vector2i.LEFT: &"move_left",
	Vector2i.RIGHT: &"move_right",
	Vector2i.UP: &"move_up",
	Vector2i.DOWN: &"move_down",
}

var gallery
var exhibit


## Opens an exhibit, sets parameters by constant, and waits for what `seed_number` gives.
func visit(tab, seed_number, constants = {}):
	if not gallery:
		gallery = load("res://gallery/gallery.tscn").instantiate()
		add_child(gallery)
	gallery.get_node("%Tabs").get_child(tab).pressed.emit()
	exhibit = gallery.exhibit
	for parameter in part("Parameters").get_children():
		parameter.value = constants.get(parameter.constant, parameter.value)
	# A slow machine must not turn a result into a timeout.
	exhibit.generator.time_limit = 120
	part("Seed").text_submitted.emit(str(seed_number))
	await exhibit.settled


func part(unique_name):
	return exhibit.get_node("%" + unique_name)


func tap(action):
	for pressed in [true, false]:
		var event = InputEventAction.new()
		event.action = action
		event.pressed = pressed
		Input.parse_input_event(event)
	await frames(2)


func walk(cells):
	for index in range(1, cells.size()):
		await tap(ACTIONS[cells[index] - cells[index - 1]])


## Presses the left button on a cell of the board.
func click(cell):
	var event = InputEventMouseButton.new()
	event.button_index = MOUSE_BUTTON_LEFT
	event.button_mask = MOUSE_BUTTON_MASK_LEFT
	event.pressed = true
	event.position = part("Board").transform * Board.center_of(cell)
	part("Board").get_parent().gui_input.emit(event)
