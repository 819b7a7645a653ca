extends CharacterBody2D

const SPEED := 520.0

## The numbers of the keys that were found.
var keys: Array[int] = []


func _physics_process(_delta: float) -> void:
	velocity = $Heading.pressed() * SPEED
	move_and_slide()
	if velocity.x != 0:
		$Sprite.flip_h = velocity.x < 0


func begin(start: Vector2) -> void:
	position = start
	keys.clear()
