extends SceneTree
## Prints one JSON object: the main thread's seconds for a level of 60 painted rooms, each of
## another scene. It uses only what release 0.1.0 has, so that it runs there too.

const TILE = 16
const ROOMS = 60
const FLOOR = Vector2i(0, 1)
const CRATE = Vector2i(1, 1)


func _initialize():
	await process_frame
	var tiles = _tile_set()
	var generator = AspGenerator.new()
	for index in ROOMS:
		generator.rooms.append(_room(index, tiles))
	generator.room_count = ROOMS
	generator.grid_size = Vector2i(600, 600)
	generator.time_limit = 60
	root.add_child(generator)
	var builder = AspLevelBuilder2D.new()
	builder.cell_size = Vector2(TILE, TILE)
	root.add_child(builder)
	var calls = []
	var builds = []
	for level_seed in range(1, 9):
		generator.seed = level_seed
		var started = Time.get_ticks_usec()
		var job = generator.generate()
		calls.append((Time.get_ticks_usec() - started) / 1e6)
		var level = job.wait().level
		started = Time.get_ticks_usec()
		builder.build(level)
		builds.append((Time.get_ticks_usec() - started) / 1e6)
		builder.clear()
		await process_frame
	var first = calls.pop_front()
	calls.sort()
	builds.sort()
	print(JSON.stringify({"first": first, "again": calls[3], "build": builds[4]}))
	quit()


## A floor, a crate, and a terrain of walls.
func _tile_set():
	var tiles = TileSet.new()
	tiles.add_physics_layer()
	tiles.add_terrain_set()
	tiles.set_terrain_set_mode(0, TileSet.TERRAIN_MODE_MATCH_SIDES)
	tiles.add_terrain(0)
	var atlas = TileSetAtlasSource.new()
	atlas.texture = ImageTexture.create_from_image(Image.create(256, 32, false, Image.FORMAT_RGB8))
	tiles.add_source(atlas, 0)
	atlas.create_tile(FLOOR)
	for at in range(16).map(func(bits): return Vector2i(bits, 0)) + [CRATE]:
		atlas.create_tile(at)
		var data = atlas.get_tile_data(at, 0)
		data.add_collision_polygon(0)
		data.set_collision_polygon_points(
			0, 0, [Vector2(-8, -8), Vector2(8, -8), Vector2(8, 8), Vector2(-8, 8)]
		)
		if at != CRATE:
			data.terrain_set = 0
			data.terrain = 0
			for side in range(4).filter(func(side): return at.x >> side & 1):
				data.set_terrain_peering_bit(side * 4, 0)
	return tiles


## From 20x15 to 40x30 tiles.
func _room(index, tiles):
	var size = Vector2i(40 - index * 7 % 21, 30 - index * 5 % 16)
	var scene = Node2D.new()
	var layers = ["Floor", "Walls", "Props"].map(_add.bind(TileMapLayer, scene))
	var walls: Array[Vector2i] = []
	for layer in layers:
		layer.tile_set = tiles
	for nth in size.x * size.y:
		var cell = Vector2i(nth % size.x, floori(nth / float(size.x)))
		layers[0].set_cell(cell, 0, FLOOR)
		if not Rect2i(Vector2i.ZERO, size).grow(-1).has_point(cell):
			walls.append(cell)
		elif cell.x % 6 == 1 and cell.y % 7 == 1:
			layers[2].set_cell(cell, 0, CRATE)
	layers[1].set_cells_terrain_connect(walls, 0, 0)
	for middle in [Vector2(0.5, 0), Vector2(1, 0.5), Vector2(0.5, 1), Vector2(0, 0.5)]:
		var marker = _add("Door", AspDoorMarker2D, scene)
		marker.automatic = true
		marker.optional = true
		marker.width = 2
		marker.slide = (size.x if middle.x == 0.5 else size.y) - 4
		marker.position = middle * Vector2(size) * TILE
	var room = AspRoom.new()
	room.id = "room%d" % index
	room.painted = true
	room.scene = PackedScene.new()
	room.scene.pack(scene)
	scene.free()
	return room


func _add(title, type, scene):
	var node = type.new()
	node.name = title
	scene.add_child(node, true)
	node.owner = scene
	return node
