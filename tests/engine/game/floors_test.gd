extends "res://tests/engine/support/test_case.gd"
## Checks floors with the physics engine, which shares nothing with the generators or the enemies'
## pathfinding.

const SEEDS = 100
const TILE = 64
## The wizard's collision mask.
const SOLID = 3

var maker
var world


func _ready():
	maker = load("res://run/floor_maker.tscn").instantiate()
	world = load("res://world/dungeon.tscn").instantiate()
	add_child(maker)
	add_child(world)
	world.set_physics_process(false)


func test_solved_floors_can_be_walked():
	await _check_floors(FloorPlan.Mode.SOLVED)


func test_grown_floors_can_be_walked():
	await _check_floors(FloorPlan.Mode.GROWN)


func test_in_each_room_all_doors_and_spawners_can_be_reached():
	var kinds = maker.get_node("Generator").rooms
	check(kinds.size() >= 17)
	for kind in kinds:
		var room = kind.scene.instantiate()
		add_child(room)
		await _settle()
		var markers = room.find_children("*", "Marker2D")
		var reached = _flood(room, Vector2i(room.pickup_spawners[0].position / TILE))
		for marker in markers:
			var inside = marker.position.clamp(Vector2.ONE, room.bounds().size - Vector2.ONE)
			check(Vector2i(inside / TILE) in reached, "%s/%s" % [room.name, marker.name])
		room.free()


func _check_floors(mode):
	var outlines = {}
	for number in SEEDS:
		maker.make(FloorPlan.new(mode, str(number), 1 + number % Run.LAST_DEPTH))
		var plan = await maker.finished
		var where = "seed %d: " % number
		if not check(plan.level != null, where + plan.message):
			continue
		outlines[plan.level.to_map()] = true
		world.enter(plan)
		_check_progress(plan, where)
		for door in world.doors:
			door.locked = false
		await _settle()
		check(_is_free(world.wizard.position, 17), where + "the wizard starts in a wall")
		for room in world.rooms:
			_check_room(room, where + room.asp_placement.room_id)
	check_eq(outlines.size(), SEEDS)


func _check_room(room, where):
	var radius = 48 if room.stairs else 24
	for spawner in room.enemy_spawners + room.pickup_spawners:
		check(_is_free(spawner.global_position, radius), where + " spawns in a wall")
	for marker in room.find_children("*", "AspDoorMarker2D"):
		var point = marker.global_position
		var has_door = world.doors.any(func(door): return door.position.is_equal_approx(point))
		var outward = Vector2.UP.rotated(
			["north", "east", "south", "west"].find(marker.side) * PI / 2
		)
		var from = Transform2D(0, point - outward * 96)
		var walkable = not world.wizard.test_move(from, outward * 192)
		check(walkable == has_door, "%s, %s: door %s" % [where, marker.name, has_door])
	for door in world.doors:
		if room.asp_placement.index in [door.asp_link.from, door.asp_link.to]:
			var markers = room.find_children("*", "AspDoorMarker2D")
			var meets = func(marker): return marker.global_position.is_equal_approx(door.position)
			check(markers.any(meets), where + " has a door beside its doorway")


## The size is right, there is one boss, and from the second floor on a key must be found first.
func _check_progress(plan, where):
	var level = plan.level
	check_eq(level.rooms.size(), 6 + 2 * plan.depth)
	check_eq(level.rooms_with_flag("boss").size(), 1)
	check_eq(level.rooms_with_flag("treasure").size(), 1)
	var locks = level.links.filter(func(link): return link.lock > 0)
	var key_rooms = level.rooms.filter(func(room): return room.keys.size() > 0)
	check_eq([locks.size(), key_rooms.size()], [1, 1])
	var reached = [0]
	for index in reached:
		for link in level.links:
			var other = link.from + link.to - index
			if index in [link.from, link.to] and link not in locks and other not in reached:
				reached.append(other)
	for room in key_rooms:
		check(room.index in reached, where + "the key is behind its lock")
	var boss_is_open = level.rooms_with_flag("boss")[0].index in reached
	check(not boss_is_open, where + "the lock does not guard the boss")


func _flood(room, start):
	var tiles = Rect2i(Vector2i.ZERO, room.bounds().size / TILE)
	var reached = [start]
	for tile in reached:
		for step in [Vector2i.UP, Vector2i.DOWN, Vector2i.LEFT, Vector2i.RIGHT]:
			var next = tile + step
			if tiles.has_point(next) and next not in reached:
				if _is_free((Vector2(next) + Vector2(0.5, 0.5)) * TILE, 24):
					reached.append(next)
	return reached


func _is_free(point, radius):
	var query = PhysicsShapeQueryParameters2D.new()
	query.shape = CircleShape2D.new()
	query.shape.radius = radius
	query.transform = Transform2D(0, point)
	query.collision_mask = SOLID
	return world.get_world_2d().direct_space_state.intersect_shape(query, 1).is_empty()


## Tile maps make their bodies at the end of a frame.
func _settle():
	await frames(2)
	await get_tree().physics_frame
