class_name Bot
extends Node
## Plays a floor. It sees what a player could, and acts only through the input map.

## It fights from between these distances.
const NEAR := 240.0
const FAR := 400.0
const DOORSTEP := 96.0

var _dungeon: Dungeon
var _wizard: Wizard
var _footwork: BotFootwork


func _init(dungeon: Dungeon) -> void:
	_dungeon = dungeon
	_wizard = dungeon.wizard
	_footwork = BotFootwork.new(_wizard)
	process_mode = PROCESS_MODE_PAUSABLE


func _physics_process(_delta: float) -> void:
	var room := _dungeon.room
	if room.enemies.is_empty():
		_tilt("move", _explore(room))
		_tilt("aim", Vector2.ZERO)
	else:
		_fight(room)


func _exit_tree() -> void:
	_tilt("move", Vector2.ZERO)
	_tilt("aim", Vector2.ZERO)


func _fight(room: Room) -> void:
	var enemy: Enemy = room.enemies.reduce(_nearer)
	var gap := enemy.global_position - _wizard.global_position
	var wish := gap.normalized().orthogonal()
	if gap.length() > FAR or not _wizard.sees(enemy.global_position):
		wish = _toward(enemy.global_position)
	elif gap.length() < NEAR:
		wish = -gap.normalized()
	_tilt("move", _footwork.safest_step(room, wish))
	var lead := enemy.velocity * gap.length() / _wizard.shot_speed()
	_tilt("aim", (gap + lead / 2.0).normalized())


func _explore(room: Room) -> Vector2:
	if not room.visited:
		return _toward(room.bounds().get_center())
	for pickup: Pickup in room.pickups():
		if pickup.is_of_use_to(_wizard):
			return _toward(pickup.global_position)
	if room.stairs:
		return _toward(room.stairs.global_position)
	var door := _next_door()
	return _through(door) if door else Vector2.ZERO


## The first door on the way to the nearest new room. The boss comes last.
func _next_door() -> Door:
	var first_doors: Dictionary[int, Door] = {_dungeon.room.asp_placement.index: null}
	var queue: Array[int] = first_doors.keys()
	var to_boss: Door
	while queue:
		var index: int = queue.pop_front()
		if _dungeon.rooms[index].stairs:
			to_boss = first_doors[index]
			continue
		if not _dungeon.rooms[index].visited:
			return first_doors[index]
		for door: Door in _dungeon.doors:
			var link := door.asp_link
			var other := link.from + link.to - index
			var passable := not door.locked or _wizard.keys > 0
			if passable and index in [link.from, link.to] and other not in first_doors:
				first_doors[other] = first_doors[index] if first_doors[index] else door
				queue.append(other)
	return to_boss


func _through(door: Door) -> Vector2:
	var outward := Vector2.UP.rotated(door.rotation)
	if outward.dot(door.global_position - _dungeon.room.bounds().get_center()) < 0.0:
		outward = -outward
	var here := _wizard.global_position
	if here.distance_to(door.global_position - outward * DOORSTEP / 2.0) < DOORSTEP * 0.8:
		return here.direction_to(door.global_position + outward * DOORSTEP)
	return _toward(door.global_position - outward * DOORSTEP)


func _toward(point: Vector2) -> Vector2:
	return _dungeon.room.grid.direction(_wizard.global_position, point)


func _nearer(a: Enemy, b: Enemy) -> Enemy:
	var here := _wizard.global_position
	return a if here.distance_to(a.global_position) <= here.distance_to(b.global_position) else b


## Holds the four actions of a stick, as a thumb would.
func _tilt(stick: String, direction: Vector2) -> void:
	var strengths: Dictionary[String, float] = {
		"_left": -direction.x, "_right": direction.x, "_up": -direction.y, "_down": direction.y
	}
	for side: String in strengths:
		if strengths[side] > 0.0:
			Input.action_press(stick + side, strengths[side])
		else:
			Input.action_release(stick + side)
