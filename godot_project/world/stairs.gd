class_name Stairs
extends Area2D
## A trapdoor to the next floor.

signal taken

var is_open := false

## Whoever stands on the trapdoor as it opens must step off first, and so gets to see the loot.
var _armed := false


func _physics_process(_delta: float) -> void:
	if not has_overlapping_bodies():
		_armed = is_open
	elif _armed:
		set_physics_process(false)
		taken.emit()


func open() -> void:
	is_open = true
	$Sprite.play(&"open")
	$Glow.show()
