extends Enemy
## Weaves toward the wizard, over water too.

## The widest swerve, in radians.
const SWERVE := 1.1


func _steer() -> Vector2:
	if not sees(_target.global_position) or is_on_wall():
		return super()
	return _to_target().rotated(sin(_clock * 4.5) * SWERVE) * speed
