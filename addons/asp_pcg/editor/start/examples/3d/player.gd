extends CharacterBody3D

const SPEED := 12.0

## The numbers of the keys that were found.
var keys: Array[int] = []


func _physics_process(delta: float) -> void:
	var heading: Vector2 = $Heading.pressed()
	var fall := velocity.y + get_gravity().y * delta
	velocity = Vector3(heading.x * SPEED, fall, heading.y * SPEED)
	move_and_slide()


func begin(start: Vector3) -> void:
	position = start
	velocity = Vector3.ZERO
	keys.clear()
