extends Exhibit
## A dungeon of three storeys, to be walked: up the stairs, down a drop, and through a lock.

const KEY := preload("key.svg")
## From the player to the camera.
const BEHIND := Vector3(0, 21, 15)
## How much farther apart the storeys are in the view of the whole.
const APART := 12.0
## How near the player must be to take a key, and to try a door.
const REACH := 2.0

## The names of the keys that the player has.
var keys := PackedStringArray()

var _room: AspPlacement
## How the camera looks at the whole, and the box around that as it sees it.
var _aloof := Basis.from_euler(Vector3(-0.5, 0.55, 0))
var _bounds := AABB()

@onready var builder: AspLevelBuilder3D = %Builder
@onready var climber: Climber = %Climber
@onready var _camera: Camera3D = %Camera
@onready var _way: TowerRoute = %Solution


func _input(event: InputEvent) -> void:
	Walker.keep_keys(event, self)


func _physics_process(_delta: float) -> void:
	if builder.level == null or _way.visible:
		return
	var at := climber.position
	var room := builder.level.room_at(builder.cell_at(at), builder.storey_at(at))
	if room and room != _room:
		_room = room
		var title := room.plan_node if room.plan_node else room.room_id
		say("Storey %d: the %s." % [builder.storey_at(at), title])
	for key: Sprite3D in get_tree().get_nodes_in_group(&"tower_keys"):
		if key.visible and key.global_position.distance_to(at) < REACH:
			key.hide()
			keys.append(key.name)
			say("You take the %s key." % key.name)
	for link: AspLink in builder.level.links:
		_try_door(builder.door_node(link) as TowerBars)


func _process(_delta: float) -> void:
	if builder.level == null:
		return
	var is_whole := _way.visible
	# What is overhead would hide the player. From halfway up the stairs it is in sight.
	var top := builder.storey_at(climber.position - _drop() / 2)
	for storey: int in builder.level.storeys:
		builder.storey_node(storey).visible = is_whole or storey <= top
		builder.storey_node(storey).position.y = storey * APART if is_whole else 0.0
	climber.process_mode = PROCESS_MODE_DISABLED if is_whole else PROCESS_MODE_INHERIT
	climber.visible = not is_whole
	_camera.environment.fog_enabled = not is_whole
	_camera.environment.fog_height = climber.position.y - 0.5
	_camera.projection = (
		Camera3D.PROJECTION_ORTHOGONAL if is_whole else Camera3D.PROJECTION_PERSPECTIVE
	)
	if is_whole:
		_camera.transform = Transform3D(_aloof, _aloof * (_bounds.get_center() + Vector3.BACK * 80))
		_camera.size = maxf(_bounds.size.y, _bounds.size.x / (%Window.size as Vector2).aspect())
	else:
		_camera.look_at_from_position(climber.position + BEHIND, climber.position)


## The points that the level's order of play leads through.
func route() -> PackedVector3Array:
	var points := PackedVector3Array()
	for step: Dictionary in builder.level.walkthrough():
		var room: AspPlacement = step.room
		var link: AspLink = step.link
		if link and link.one_way:
			var pit := builder.level.rooms[link.from + link.to - room.index]
			var hole: Node3D = builder.room_node(pit).get_node("Hole")
			points.append_array([hole.global_position, hole.global_position + _drop()])
		elif link:
			var center := builder.cell_center(link.cell, link.storey)
			var beyond := builder.cell_center(builder.level.rooms[link.to].cell, link.storey)
			points.append((center + beyond) / 2)
		var is_stairs := room.room_id == &"stairs"
		points.append(_middle(room) - _drop() * (0.5 if is_stairs else 0.0))
	return points


func _generate() -> void:
	_follow(generator.generate(), _show)


func _show(result: AspResult) -> void:
	builder.build(result.level)
	keys.clear()
	climber.position = _middle(result.level.start)
	climber.velocity = Vector3.ZERO
	_bounds = AABB(_spread(climber.position) * _aloof, Vector3.ZERO)
	for room: AspPlacement in result.level.rooms:
		_bounds = _bounds.merge(AABB(_spread(_middle(room)) * _aloof, Vector3.ZERO).grow(6))
		for title: String in room.key_names:
			_add_key(title, room)
	_way.lay(Array(route()).map(_spread))
	_settle()


func _add_key(title: String, room: AspPlacement) -> void:
	var key := Sprite3D.new()
	key.name = title
	key.texture = KEY
	key.pixel_size = 2.0 / KEY.get_width()
	key.billboard = BaseMaterial3D.BILLBOARD_ENABLED
	key.modulate = TowerBars.COLORS[StringName(title)]
	key.add_to_group(&"tower_keys")
	builder.room_node(room).add_child(key)
	key.global_position = _middle(room) + Vector3.UP


func _try_door(bars: TowerBars) -> void:
	if bars and not bars.is_open and bars.global_position.distance_to(climber.position) < REACH:
		var refusal := bars.refusal(climber.position, keys)
		say(refusal if refusal else "The bars sink.")
		if not refusal:
			bars.open()


func _middle(room: AspPlacement) -> Vector3:
	return builder.cell_center(room.cell, room.storey)


## Where a point is in the view of the whole.
func _spread(point: Vector3) -> Vector3:
	return point + Vector3.UP * APART * point.y / builder.storey_height


func _drop() -> Vector3:
	return Vector3.DOWN * builder.storey_height
