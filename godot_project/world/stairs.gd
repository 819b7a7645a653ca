class_name Stairs
extends Area2D
## A trapdoor to the next floor, hidden until it opens.

signal taken

## Whoever stands on the trapdoor as it opens must step off first, and so gets to see the loot.
var _armed := false


func _ready() -> void:
	hide()


func _physics_process(_delta: float) -> void:
	if not has_overlapping_bodies():
		_armed = visible
	elif _armed:
		set_physics_process(false)
		taken.emit()


func open() -> void:
	show()
	$Sprite.play(&"open")
