class_name Pickup
extends Area2D
## Something to walk over and take. What it gives is set in the inspector.

@export var heals := 0
@export var is_key := false
## One of the stats in [member Wizard.levels], or empty.
@export var upgrades: StringName

var taken := false


func _physics_process(_delta: float) -> void:
	# Not a signal: a wizard who is hurt while standing on a potion should drink it.
	for wizard: Wizard in get_overlapping_bodies():
		if is_of_use_to(wizard):
			_give_to(wizard)


func is_of_use_to(wizard: Wizard) -> bool:
	return heals == 0 or (wizard.hp > 0 and wizard.hp < wizard.max_hp)


func _give_to(wizard: Wizard) -> void:
	taken = true
	set_physics_process(false)
	wizard.hp += heals
	if is_key:
		wizard.gain_key()
	if upgrades:
		wizard.upgrade(upgrades)
	$Sound.play()
	$Animation.play(&"taken")
