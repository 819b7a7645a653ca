class_name Explorer
extends CharacterBody2D
## The player in the planned dungeon. Only the collisions of the tiles hold it back.

const SPEED := 620.0


func _physics_process(_delta: float) -> void:
	var heading := Walker.heading(self)
	velocity = heading * SPEED
	move_and_slide()
	if heading.x != 0:
		$Sprite.flip_h = heading.x < 0
