extends "support/test_case.gd"
## Rooms that are painted in tiles, judged by the real physics.

const FLOOR = 0
const WALL = 1
const TILE = 16.0
const METRES = 2.0
## Painted away from (0, 0), with a thick west wall, and unlike itself in every pose.
const PICTURE = [
	"#########",
	"##......#",
	"##......#",
	"##......#",
	"##..#####",
	"##..#",
	"#####",
]
const CORNER = Vector2i(3, -2)
## Each with the middle of its stretch in the picture, and its slide.
const MARKERS = {
	"north": [Vector2(5, 0), 4],
	"east": [Vector2(8.5, 2.5), 1],
	"south": [Vector2(3, 7), 0],
	"west": [Vector2(0, 3.5), 3],
}
const STEPS = {
	"north": Vector2i.UP, "east": Vector2i.RIGHT, "south": Vector2i.DOWN, "west": Vector2i.LEFT
}


func test_walls_open_at_the_doors_and_nowhere_else_in_2d():
	await _check_walls(_builder(false), _generator(_flat_scene()))


func test_walls_open_at_the_doors_and_nowhere_else_in_3d():
	var box = BoxShape3D.new()
	box.size = Vector3.ONE * METRES
	var mesh = BoxMesh.new()
	mesh.size = box.size
	for shape in [box, mesh.create_trimesh_shape(), mesh.create_convex_shape()]:
		await _check_walls(_builder(true), _generator(_solid_scene(shape)))


func test_a_side_view_room_covers_the_air_that_its_walls_enclose():
	var generator = _generator(_flat_scene(false))
	check_eq(generator.generate().wait().level.start.cells.size(), "".join(PICTURE).length())
	await _check_walls(_builder(false), generator)


func test_door_scenes_stand_in_the_middle_of_their_openings():
	var builder = _builder(false)
	builder.door_scene = packed(Node2D.new())
	builder.build(_generator(_flat_scene()).generate().wait().level)
	for link in builder.level.links:
		var last = link.cell + STEPS[link.side] + _along(link.side)
		var middle = (builder.cell_center(link.cell) + builder.cell_center(last)) / 2
		check_eq([link.width, builder.door_node(link).position], [2, middle])


func test_a_sliding_door_of_an_unpainted_room_moves_with_its_marker():
	var generator = _generator(_flat_scene())
	var root = Node2D.new()
	var marker = _marker(AspDoorMarker2D.new(), "north", root)
	marker.position = Vector2(3 * TILE, 0)
	generator.rooms[0].scene = packed(root)
	generator.rooms[0].painted = false
	generator.rooms[0].footprint = range(6).map(func(x): return Vector2i(x, 0))
	generator.room_count = 2
	var builder = _builder(false)
	builder.door_scene = packed(Node2D.new())
	for level_seed in range(1, 9):
		generator.seed = level_seed
		builder.build(generator.generate().wait().level)
		var link = builder.level.links[0]
		var offset = Vector2(STEPS[link.side] + _along(link.side)) * TILE / 2
		check(
			builder.door_node(link).position.is_equal_approx(
				builder.cell_center(link.cell) + offset
			)
		)


func test_a_grown_floor_of_painted_rooms_is_built_alike():
	var grower = sampler("next_room(cave).")
	grower.rooms = _generator(_flat_scene()).rooms
	grower.rooms[0].max_doors = 3
	grower.room_gap = 1
	var builder = _builder(false)
	builder.build(grower.grow_floor().wait().level)
	check(builder.level.rooms.all(func(room): return room.doors.size() <= 3))
	await _check_level(builder)


func test_faults_of_a_painted_room_are_named():
	var generator = _generator(packed(Node2D.new()))
	check_fails(generator.generate(), "error", "has no TileMapLayer or GridMap with tiles")
	var root = _flat_scene().instantiate()
	root.get_node("east").position.x -= 2 * TILE
	generator.rooms[0].scene = packed(root)
	check_fails(generator.generate(), "error", "the marker east is not in the middle of 3 tiles")
	generator.rooms[0].scene = _flat_scene()
	var builder = _builder(false)
	builder.cell_size = Vector2(32, 32)
	expect_in_log("painted in tiles of (16, 16), so cell_size must be that")
	check(not builder.build(generator.generate().wait().level))


func _check_walls(builder, generator):
	var poses = {}
	for level_seed in range(1, 4):
		generator.seed = level_seed
		check(builder.build(generator.generate().wait().level))
		await _check_level(builder)
		for room in builder.level.rooms:
			poses[[room.turns, room.mirrored]] = true
	check_eq(poses.size(), 8)
	builder.free()


## All that can be walked to from the start is in rooms, passes between them only at links, and
## includes every room.
func _check_level(builder):
	for _frame in 3:
		await get_tree().physics_frame
	var level = builder.level
	var crossings = {}
	var queue = [level.links[0].cell]
	var seen = {queue[0]: true}
	for cell in queue:
		for side in STEPS:
			var next = cell + STEPS[side]
			if _is_barred(builder, cell, next):
				continue
			if not check(level.room_at(next) != null, "the way leads out at %s" % next):
				return
			if level.room_at(next) != level.room_at(cell):
				crossings[[cell, side]] = true
			if next not in seen:
				seen[next] = true
				queue.append(next)
	check_eq(crossings.size(), 4 * level.links.size())
	for link in level.links:
		check(
			crossings.has_all([[link.cell, link.side], [link.cell + _along(link.side), link.side]])
		)
		if builder is AspLevelBuilder3D:
			var above = builder.cell_center(link.cell) + Vector3.UP
			check(_hits(builder, above, above + Vector3.DOWN * 2), "a doorway has no floor")


func _is_barred(builder, cell, next):
	var ends = [cell, next].map(builder.cell_center)
	if builder is AspLevelBuilder3D:
		return _hits(builder, ends[0] + Vector3.UP, ends[1] + Vector3.UP)
	var ray = PhysicsRayQueryParameters2D.create(ends[0], ends[1])
	return not builder.get_world_2d().direct_space_state.intersect_ray(ray).is_empty()


func _hits(builder, from, to):
	var ray = PhysicsRayQueryParameters3D.create(from, to)
	ray.hit_back_faces = false
	return not builder.get_world_3d().direct_space_state.intersect_ray(ray).is_empty()


func _along(side):
	return Vector2i.RIGHT if side in ["north", "south"] else Vector2i.DOWN


func _builder(solid):
	var builder = AspLevelBuilder3D.new() if solid else AspLevelBuilder2D.new()
	builder.cell_size = Vector2.ONE * (METRES if solid else TILE)
	add_child(builder)
	return builder


func _generator(scene):
	var room = AspRoom.new()
	room.id = "cave"
	room.scene = scene
	room.painted = true
	room.rotates = true
	room.mirrors = true
	var generator = AspGenerator.new()
	generator.rooms = [room]
	generator.grid_size = Vector2i(90, 90)
	generator.room_count = 14
	add_child(generator)
	return generator


func _marker(marker, side, root):
	marker.name = side
	marker.side = side
	marker.optional = true
	marker.width = 2
	marker.slide = MARKERS[side][1]
	return _adopted(marker, root)


func _adopted(node, root):
	root.add_child(node)
	node.owner = root
	return node


## Its layers are scaled and moved. The floor is on one of its own, and only inside the walls.
func _flat_scene(has_floor = true):
	var tiles = TileSet.new()
	tiles.tile_size = Vector2i(8, 8)
	tiles.add_physics_layer()
	var atlas = TileSetAtlasSource.new()
	atlas.texture = ImageTexture.create_from_image(Image.create(32, 16, false, Image.FORMAT_RGB8))
	tiles.add_source(atlas, 0)
	for tile in [FLOOR, WALL]:
		atlas.create_tile(Vector2i(tile, 0))
	var wall = atlas.get_tile_data(Vector2i(WALL, 0), 0)
	wall.add_collision_polygon(0)
	wall.set_collision_polygon_points(
		0, 0, [Vector2(-4, -4), Vector2(4, -4), Vector2(4, 4), Vector2(-4, 4)]
	)
	var root = Node2D.new()
	for tile in [FLOOR, WALL] if has_floor else [WALL]:
		var layer = _adopted(TileMapLayer.new(), root)
		layer.tile_set = tiles
		layer.scale = Vector2(2, 2)
		layer.position = CORNER * TILE
		for cell in _cells(".#"[tile]):
			layer.set_cell(cell, 0, Vector2i(tile, 0))
	for side in MARKERS:
		_marker(AspDoorMarker2D.new(), side, root).position = (
			(MARKERS[side][0] + Vector2(CORNER)) * TILE
		)
	return packed(root)


func _solid_scene(shape):
	var root = Node3D.new()
	var grid = _adopted(GridMap.new(), root)
	grid.mesh_library = MeshLibrary.new()
	for item in [FLOOR, WALL]:
		grid.mesh_library.create_item(item)
		grid.mesh_library.set_item_shapes(item, [shape, Transform3D()])
	for cell in _cells(".") + _cells("#"):
		grid.set_cell_item(Vector3i(cell.x + CORNER.x, -1, cell.y + CORNER.y), FLOOR)
	for cell in _cells("#"):
		for height in 2:
			grid.set_cell_item(Vector3i(cell.x + CORNER.x, height, cell.y + CORNER.y), WALL)
	for side in MARKERS:
		var at = (MARKERS[side][0] + Vector2(CORNER)) * METRES
		_marker(AspDoorMarker3D.new(), side, root).position = Vector3(at.x, 0, at.y)
	return packed(root)


func _cells(letter):
	var cells = []
	for y in PICTURE.size():
		for x in PICTURE[y].length():
			if PICTURE[y][x] == letter:
				cells.append(Vector2i(x, y))
	return cells
