class_name Actor
extends CharacterBody2D
## What the wizard and the enemies share: health, recoil, hit feedback and shooting.

signal hp_changed
signal hurt
signal died
## A shot or an effect that outlives the actor, and so needs another parent.
signal released(effect: Node2D)

## Physics layers of the tile set. Water stops feet, but not wings or shots.
const WALLS := 1
const WATER := 2

const BURST := preload("res://actors/burst.tscn")
const FLASH := Color(4.0, 3.0, 3.0)
## Pixels per second of recoil lost each second.
const FRICTION := 1800.0
## A little more than the radius of a shot.
const SHOT_CLEARANCE := 12.0
## How far from the middle of the body a shot starts.
const MUZZLE := 24.0

@export var max_hp := 30
@export_custom(PROPERTY_HINT_NONE, "suffix:px/s") var speed := 150.0
## How fast a hit throws the actor back.
@export_custom(PROPERTY_HINT_NONE, "suffix:px/s") var recoil := 260.0
@export var shot_scene: PackedScene
@export var spark_color := Color.WHITE

var _push := Vector2.ZERO

@onready var hp := max_hp:
	set(value):
		hp = clampi(value, 0, max_hp)
		hp_changed.emit()
@onready var sprite: AnimatedSprite2D = $Sprite


func take_hit(damage: int, direction: Vector2) -> void:
	if hp == 0:
		return
	hp -= damage
	_push = direction * recoil
	create_tween().tween_property(sprite, ^"self_modulate", Color.WHITE, 0.18).from(FLASH)
	$HurtSound.play()
	hurt.emit()
	if hp == 0:
		_die()


## Whether a shot could fly to a point, past all on the physics layers of [param blockers].
func sees(point: Vector2, blockers := WALLS) -> bool:
	var aside := global_position.direction_to(point).orthogonal() * SHOT_CLEARANCE
	for edge: Vector2 in [aside, -aside]:
		var ray := PhysicsRayQueryParameters2D.create(
			global_position + edge, point + edge, blockers
		)
		if get_world_2d().direct_space_state.intersect_ray(ray):
			return false
	return true


func _move(wanted: Vector2, delta: float) -> void:
	velocity = wanted + _push
	_push = _push.move_toward(Vector2.ZERO, FRICTION * delta)
	move_and_slide()


func _face(direction: Vector2) -> void:
	if absf(direction.x) > 0.1:
		sprite.flip_h = direction.x < 0.0


func _shoot(shot_velocity: Vector2, damage := 1) -> void:
	var shot: Shot = shot_scene.instantiate()
	shot.velocity = shot_velocity
	shot.damage = damage
	_release(shot)
	shot.position += shot_velocity.normalized() * MUZZLE
	$ShotSound.play()


func _die() -> void:
	var burst: Node2D = BURST.instantiate()
	burst.modulate = spark_color
	_release(burst)
	died.emit()


func _release(effect: Node2D) -> void:
	released.emit(effect)
	effect.global_position = global_position
