class_name BotFootwork
extends RefCounted
## Picks the bot's steps in a fight, by guessing where each shot and enemy is about to be.

const DIRECTIONS := 16
## Seconds to look ahead.
const HORIZON := 0.45
## Threats that are farther away do not matter yet.
const ALERT := 420.0
const SHOT_BERTH := 55.0
const ENEMY_BERTH := 60.0

var _wizard: Wizard
var _last_step := Vector2.ZERO


func _init(wizard: Wizard) -> void:
	_wizard = wizard


## The direction nearest to [param wish] that keeps clear of harm and of walls.
func safest_step(room: Room, wish: Vector2) -> Vector2:
	var threats := (room.shots() + room.enemies).filter(_is_near)
	var best := Vector2.ZERO
	var least := _danger(threats, Vector2.ZERO)
	for index: int in DIRECTIONS:
		var step := Vector2.from_angle(TAU * index / DIRECTIONS)
		if _wizard.test_move(_wizard.global_transform, step * 20.0):
			continue
		var cost := _danger(threats, step) - step.dot(wish) - 0.3 * step.dot(_last_step)
		if not room.grid.is_free(_wizard.global_position + step * 80.0):
			cost += 0.6
		if cost < least:
			least = cost
			best = step
	_last_step = best
	return best


func _is_near(threat: Node2D) -> bool:
	return threat.global_position.distance_to(_wizard.global_position) < ALERT


func _danger(threats: Array, step: Vector2) -> float:
	var danger := 0.0
	for threat: Node2D in threats:
		var offset := threat.global_position - _wizard.global_position
		var drift: Vector2 = (threat.velocity - step * _wizard.speed) * HORIZON
		var closest := Geometry2D.get_closest_point_to_segment(
			Vector2.ZERO, offset + drift * 0.1, offset + drift
		)
		var berth: float = threat.reach + ENEMY_BERTH if threat is Enemy else SHOT_BERTH
		danger += 20.0 * maxf(0.0, 1.0 - closest.length() / berth)
	return danger
