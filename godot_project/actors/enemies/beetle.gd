extends Enemy
## Plods until the way is clear, glows, then charges in a line until it hits something.

enum Phase { PLOD, WIND_UP, CHARGE }

const REST := 1.2
const WIND_UP := 0.6
const LONGEST_CHARGE := 1.0
const CHARGE_BOOST := 5.5
const SIGHT := 460.0

var _phase := Phase.PLOD
var _line := Vector2.ZERO


func _steer() -> Vector2:
	match _phase:
		Phase.WIND_UP:
			if _clock > WIND_UP:
				_begin(Phase.CHARGE)
			return Vector2.ZERO
		Phase.CHARGE:
			if is_on_wall() or _clock > LONGEST_CHARGE:
				_begin(Phase.PLOD)
			return _line * speed * CHARGE_BOOST
	if _clock > REST and _target_distance() < SIGHT:
		if sees(_target.global_position, WALLS | WATER):
			_line = _to_target()
			_begin(Phase.WIND_UP)
	return super()


func _begin(phase: Phase) -> void:
	_phase = phase
	_clock = 0.0
	sprite.play(&"idle" if phase == Phase.PLOD else &"charge")
