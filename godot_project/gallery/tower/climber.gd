class_name Climber
extends CharacterBody3D
## The player in the tower. Only gravity and the rooms' collisions move it or hold it back.

const SPEED := 9.0
const GRAVITY := 30.0


func _physics_process(delta: float) -> void:
	var heading := Walker.heading(self) * SPEED
	velocity = Vector3(heading.x, velocity.y - GRAVITY * delta, heading.y)
	move_and_slide()
	if heading.x != 0:
		$Sprite.flip_h = heading.x < 0
