class_name Explorer
extends CharacterBody2D
## The player in the planned dungeon. Only the collisions of the tiles hold it back.

const SPEED := 620.0


func _physics_process(_delta: float) -> void:
	var heading := Vector2.ZERO
	for action: StringName in Walker.DIRECTIONS:
		heading += Vector2(Walker.DIRECTIONS[action]) * Input.get_action_strength(action)
	if get_window().gui_get_focus_owner() is LineEdit:
		return
	velocity = heading.limit_length() * SPEED
	move_and_slide()
	if heading.x != 0:
		$Sprite.flip_h = heading.x < 0
