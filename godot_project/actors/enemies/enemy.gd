class_name Enemy
extends Actor
## Hunts the wizard and hurts on touch. Each kind supplies its own [method _steer].

## Seconds between appearing and attacking, so that the player can take in the room.
const WAKING := 0.8

## The distance at which a touch hurts.
@export_custom(PROPERTY_HINT_NONE, "suffix:px") var reach := 42.0

var _target: Actor
var _grid: RoomGrid
## Seconds since it woke. Kinds that act in phases set it back to zero.
var _clock := -WAKING


func _physics_process(delta: float) -> void:
	_clock += delta
	if _clock < 0.0:
		return
	var wanted := _steer()
	_move(wanted, delta)
	_face(wanted.normalized() if wanted else _to_target())
	if _target_distance() < reach:
		_target.take_hit(1, _to_target())


func wake(target: Actor, grid: RoomGrid, encounter: Encounter) -> void:
	_target = target
	_grid = grid
	max_hp = roundi(max_hp * encounter.health)
	hp = max_hp
	speed *= encounter.pace
	var rise := create_tween().set_trans(Tween.TRANS_BACK).set_ease(Tween.EASE_OUT)
	rise.tween_property(sprite, ^"scale", sprite.scale, WAKING * 0.7).from(Vector2.ZERO)


## The velocity that the enemy wants in this physics step.
func _steer() -> Vector2:
	return _path_to_target() * speed


func _path_to_target() -> Vector2:
	return _grid.direction(global_position, _target.global_position)


func _to_target() -> Vector2:
	return global_position.direction_to(_target.global_position)


func _target_distance() -> float:
	return global_position.distance_to(_target.global_position)


func _die() -> void:
	super()
	queue_free()
