extends Enemy
## Gathers itself, then hops along the shortest way.

const REST := 0.4
const HOP := 0.4


func _steer() -> Vector2:
	var hopping := fmod(_clock, REST + HOP) > REST
	sprite.play(&"hop" if hopping else &"idle")
	return super() if hopping else Vector2.ZERO
