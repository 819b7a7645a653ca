extends Enemy
## Looks for a clear shot, keeps its distance, and raises its hands before each hex.

const RELOAD := 1.4
const CASTING := 0.55
const NEAR := 260.0
const FAR := 520.0
const HEX_SPEED := 310.0


func _steer() -> Vector2:
	if _clock > RELOAD + CASTING:
		_clock = 0.0
		_shoot(_to_target() * HEX_SPEED)
	if _target_distance() > FAR or not sees(_target.global_position):
		_clock = minf(_clock, RELOAD)
		sprite.play(&"idle")
		return super()
	if _clock > RELOAD:
		sprite.play(&"cast")
		return Vector2.ZERO
	sprite.play(&"idle")
	return (-_to_target() if _target_distance() < NEAR else _to_target().orthogonal()) * speed
