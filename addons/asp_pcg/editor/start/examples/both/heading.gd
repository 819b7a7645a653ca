extends Node
## Reads the arrow keys and WASD, which needs no actions in the project's settings.

const KEYS: Dictionary[Key, Vector2] = {
	KEY_W: Vector2.UP, KEY_A: Vector2.LEFT, KEY_S: Vector2.DOWN, KEY_D: Vector2.RIGHT
}


func pressed() -> Vector2:
	var heading := Input.get_vector(&"ui_left", &"ui_right", &"ui_up", &"ui_down")
	for key: Key in KEYS:
		if Input.is_physical_key_pressed(key):
			heading += KEYS[key]
	return heading.limit_length()
