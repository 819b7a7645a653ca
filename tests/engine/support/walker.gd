extends RefCounted
## Moves a body through a built level by the real physics. It shares no code with `check_level()`.

const STEPS = [Vector2i.UP, Vector2i.RIGHT, Vector2i.DOWN, Vector2i.LEFT]
## In 3D, in metres.
const HEIGHT = 1.7
const CLIMB = 0.45

## The indices of the rooms that it got into.
var rooms = {}
## The points at which it left the level's cells, or found no floor.
var escapes = []
## The pairs of rooms between which it crossed, the lower index first.
var crossings = {}

var _builder
var _radius
var _query
var _space


## The body is `radius` wide to each side. Wait for a physics frame after building.
func _init(builder, radius):
	_builder = builder
	_radius = radius
	if builder is Node2D:
		_query = PhysicsShapeQueryParameters2D.new()
		_query.shape = CircleShape2D.new()
		_space = builder.get_world_2d().direct_space_state
	else:
		_query = PhysicsShapeQueryParameters3D.new()
		_query.shape = CapsuleShape3D.new()
		_query.shape.height = HEIGHT - CLIMB
		_space = builder.get_world_3d().direct_space_state
	_query.shape.radius = radius


## Goes everywhere that it can from the start room's first doorway, whose floor is at `height`.
## It does not go on above `sky`, a Y in 2D.
func walk(height = 0.0, sky = -INF):
	var link = _builder.level.links[0]
	var along = Vector2i.RIGHT if link.side in ["north", "south"] else Vector2i.DOWN
	var ends = [link.cell, link.cell + along * (link.width - 1)].map(_builder.cell_center)
	var start = (ends[0] + ends[1]) / 2
	if start is Vector3:
		start.y = height
	# A mesh does not stop a body whose middle has already passed it.
	var stride = _radius * (1.3 if start is Vector2 else 0.95)
	var queue = [[Vector2i.ZERO, start]]
	var seen = {Vector2i.ZERO: true}
	for entry in queue:
		var room = _room_at(entry[1])
		rooms[room.index] = true
		for step in STEPS:
			var offset = Vector2(step) * stride
			var next = _moved(entry[1], offset)
			if next == null or (next is Vector2 and next.y < sky):
				continue
			var other = _room_at(next) if next.is_finite() else null
			if other == null:
				escapes.append(entry[1])
				continue
			if other != room:
				crossings[[mini(room.index, other.index), maxi(room.index, other.index)]] = true
			if entry[0] + step not in seen:
				seen[entry[0] + step] = true
				queue.append([entry[0] + step, next])
	return self


## What is wrong, or an empty text.
func verdict():
	var faults = []
	var level = _builder.level
	if rooms.size() != level.rooms.size():
		faults.append("it reached %d of %d rooms" % [rooms.size(), level.rooms.size()])
	if escapes:
		faults.append("it left the level at %s" % escapes[0])
	var links = {}
	for link in level.links:
		links[[mini(link.from, link.to), maxi(link.from, link.to)]] = true
	if not crossings.has_all(links.keys()):
		faults.append("a doorway is blocked")
	return "; ".join(faults)


func _room_at(point):
	return _builder.level.room_at(_builder.cell_at(point))


## Null if something is in the way, and infinite if there is no floor.
func _moved(point, offset):
	if point is Vector2:
		_query.transform = Transform2D(0, point + offset)
		return null if _space.intersect_shape(_query, 1) else point + offset
	var next = point + Vector3(offset.x, 0, offset.y)
	_query.transform = Transform3D(Basis(), next + Vector3.UP * (HEIGHT + CLIMB) / 2)
	if _space.intersect_shape(_query, 1):
		return null
	# One ray could slip through a seam that no foot would.
	for foot in [Vector3(0.07, 0, 0.03), Vector3(-0.11, 0, -0.13)]:
		var ray = PhysicsRayQueryParameters3D.create(
			next + foot + Vector3.UP * CLIMB, next + foot + Vector3.DOWN * HEIGHT
		)
		ray.hit_back_faces = false
		var hit = _space.intersect_ray(ray)
		if hit:
			return Vector3(next.x, hit.position.y, next.z)
	# A grate has holes for any ray.
	_query.transform.origin.y -= 2 * CLIMB
	return next if _space.intersect_shape(_query, 1) else Vector3.INF
