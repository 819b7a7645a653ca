class_name Boss
extends Enemy
## The Snuffer. It drifts, raises its hands, and makes the next of the attacks that the rules gave
## it. Below half health it rests less and casts more.

const REST := 1.5
const WIND_UP := 0.6
const HEX_SPEED := 250.0
const RUSH_BOOST := 6.0
## For each attack, its volleys and the seconds between them.
const RHYTHMS: Dictionary[StringName, Vector2] = {
	&"fan": Vector2(3, 0.55),
	&"ring": Vector2(3, 0.65),
	&"spiral": Vector2(22, 0.13),
	&"rush": Vector2(2, 0.7),
}

var _attacks: Array[StringName] = []
var _turn := 0
var _volley := 0
var _rush := Vector2.ZERO
var _enraged := false


func wake(target: Actor, grid: RoomGrid, encounter: Encounter) -> void:
	super(target, grid, encounter)
	_attacks = encounter.boss_attacks


func _steer() -> Vector2:
	var since_rest := _clock - (REST / 2.0 if _enraged else REST)
	sprite.play(&"idle" if since_rest < 0.0 else &"cast")
	if since_rest < 0.0:
		return _to_target() * speed
	var attack := _attacks[_turn % _attacks.size()]
	var rhythm := RHYTHMS[attack]
	if since_rest >= WIND_UP + _volley * rhythm.y:
		_cast(attack)
		_volley += 1
		if _volley == int(rhythm.x):
			_rest()
	return _rush


func _cast(attack: StringName) -> void:
	var extra := 2 if _enraged else 0
	match attack:
		&"fan":
			_spray(3 + extra, _to_target().angle(), 0.3, 1.3)
		&"ring":
			_ring(12 + extra * 2, _volley * 0.26)
		&"spiral":
			_ring(2 + extra, _volley * 0.33)
		&"rush" when _volley == 0:
			_rush = _to_target() * speed * RUSH_BOOST
		&"rush":
			_ring(8 + extra * 2, 0.0)


func _ring(count: int, angle: float) -> void:
	_spray(count, angle, TAU / count, 1.0)


func _spray(count: int, middle: float, gap: float, haste: float) -> void:
	for index: int in count:
		var angle := middle + (index - (count - 1) / 2.0) * gap
		_shoot(Vector2.from_angle(angle) * HEX_SPEED * haste)


func _rest() -> void:
	_turn += 1
	_volley = 0
	_clock = 0.0
	_rush = Vector2.ZERO
	if not _enraged and hp * 2 < max_hp:
		_enraged = true
		sprite.modulate = Color(1.25, 0.75, 0.8)
		$RoarSound.play()
