class_name Wizard
extends Actor
## The player: moves and shoots by the input map, and carries upgrades and keys.

signal inventory_changed

const MAX_LEVEL := 6
## Seconds of safety after a hit.
const GRACE := 1.1

var keys := 0
## How often each stat has been upgraded.
var levels: Dictionary[StringName, int] = {
	&"damage": 0,
	&"fire_rate": 0,
	&"shot_speed": 0,
	&"speed": 0,
}

var _reload := 0.0
var _grace := 0.0


func _physics_process(delta: float) -> void:
	var heading := Input.get_vector(&"move_left", &"move_right", &"move_up", &"move_down")
	_move(heading * speed * _boost(&"speed", 0.08), delta)
	sprite.play(&"walk" if heading else &"idle")

	var aim := _aim()
	_face(aim if aim else heading)
	_reload -= delta
	if aim and _reload <= 0.0:
		_reload = 0.32 / _boost(&"fire_rate", 0.18)
		_shoot(aim * shot_speed(), roundi(10.0 * _boost(&"damage", 0.25)))

	_grace = maxf(_grace - delta, 0.0)
	sprite.modulate.a = 0.4 if fmod(_grace, 0.2) > 0.1 else 1.0


func take_hit(damage: int, direction: Vector2) -> void:
	if _grace == 0.0:
		_grace = GRACE
		super(damage, direction)


func shot_speed() -> float:
	return 620.0 * _boost(&"shot_speed", 0.15)


func upgrade(stat: StringName) -> void:
	levels[stat] = mini(levels[stat] + 1, MAX_LEVEL)
	inventory_changed.emit()


func gain_key() -> void:
	keys += 1
	inventory_changed.emit()


## Returns false if there is no key to spend.
func spend_key() -> bool:
	if keys == 0:
		return false
	keys -= 1
	inventory_changed.emit()
	return true


func _boost(stat: StringName, per_level: float) -> float:
	return 1.0 + levels[stat] * per_level


## Zero while the player holds fire.
func _aim() -> Vector2:
	if Input.is_action_pressed(&"shoot"):
		return global_position.direction_to(get_global_mouse_position())
	return Input.get_vector(&"aim_left", &"aim_right", &"aim_up", &"aim_down").normalized()


func _die() -> void:
	set_physics_process(false)
	sprite.play(&"fallen")
	super()
