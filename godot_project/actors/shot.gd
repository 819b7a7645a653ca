class_name Shot
extends Area2D
## Flies straight until it meets something. Its collision mask decides whom it can hurt.

var velocity := Vector2.ZERO
var damage := 1
var spent := false


func _ready() -> void:
	rotation = velocity.angle()


func _physics_process(delta: float) -> void:
	position += velocity * delta


func fizzle() -> void:
	spent = true
	set_physics_process(false)
	$Sprite.hide()
	$Sparks.emitting = true
	$Lifetime.start($Sparks.lifetime)


func _on_body_entered(body: Node2D) -> void:
	if spent:
		return
	fizzle()
	if body is Actor:
		body.take_hit(damage, velocity.normalized())
