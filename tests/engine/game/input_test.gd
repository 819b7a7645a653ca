extends "res://tests/engine/game/game_case.gd"
## The input map, with the events that real devices send.


func test_a_gamepad_starts_moves_shoots_and_pauses():
	await frames(1)
	for button in [JOY_BUTTON_DPAD_DOWN, JOY_BUTTON_A]:
		_press_button(button)
	await until(func(): return world.plan != null)
	check_eq(world.plan.mode, FloorPlan.Mode.GROWN)

	var shots = _record_shots()
	var start = wizard.position
	for axis in [JOY_AXIS_LEFT_X, JOY_AXIS_RIGHT_Y]:
		_send(InputEventJoypadMotion.new(), {"axis": axis, "axis_value": -1.0})
	await steps(10)
	for axis in [JOY_AXIS_LEFT_X, JOY_AXIS_RIGHT_Y]:
		_send(InputEventJoypadMotion.new(), {"axis": axis, "axis_value": 0.0})
	check(wizard.position.x < start.x)
	check_eq(shots, [Vector2.UP])

	_press_button(JOY_BUTTON_BACK)
	check(screens.overlay.visible)
	_press_button(JOY_BUTTON_BACK)
	_press_button(JOY_BUTTON_START)
	check(screens.pause_menu.visible and not screens.overlay.visible)


func test_the_keyboard_moves_and_the_mouse_shoots():
	await play()
	var shots = _record_shots()
	var start = wizard.position
	for pressed in [true, false]:
		_send(InputEventKey.new(), {"physical_keycode": KEY_S, "pressed": pressed})
		await steps(10)
	check(wizard.position.y > start.y)
	for pressed in [true, false]:
		_send(InputEventMouseButton.new(), {"button_index": MOUSE_BUTTON_LEFT, "pressed": pressed})
		await steps(3)
	var to_pointer = wizard.global_position.direction_to(wizard.get_global_mouse_position())
	check(shots.size() == 1 and shots[0].dot(to_pointer) > 0.99)


func _record_shots():
	var directions = []
	wizard.released.connect(func(shot): directions.append(shot.velocity.normalized()))
	return directions


func _press_button(button):
	for pressed in [true, false]:
		_send(InputEventJoypadButton.new(), {"button_index": button, "pressed": pressed})


func _send(event, properties):
	for property in properties:
		event.set(property, properties[property])
	Input.parse_input_event(event)
	Input.flush_buffered_events()
