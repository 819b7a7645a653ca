extends "room_case.gd"
## Rooms on other grids than squares that start at the origin.

const CENTRING = Kits.GridMapKit.Centring
const LAYOUTS = [
	TileSet.TILE_LAYOUT_STACKED,
	TileSet.TILE_LAYOUT_STACKED_OFFSET,
	TileSet.TILE_LAYOUT_STAIRS_RIGHT,
	TileSet.TILE_LAYOUT_STAIRS_DOWN,
	TileSet.TILE_LAYOUT_DIAMOND_RIGHT,
	TileSet.TILE_LAYOUT_DIAMOND_DOWN,
]


func test_isometric_rooms_work_in_each_layout_with_each_offset_axis():
	for layout in LAYOUTS:
		for axis in [TileSet.TILE_OFFSET_AXIS_HORIZONTAL, TileSet.TILE_OFFSET_AXIS_VERTICAL]:
			context = "layout %d, axis %d, " % [layout, axis]
			var diamonds = Kits.isometric(layout, axis)
			_align_with_tiles(diamonds)
			use(diamonds, diamonds.rooms(POSED), 4)
			_check_markers_are_read()
			await check_seeds([layout + 1])
			check(builder.isometric, "the builder is not isometric")
			_check_cells_are_tiles([Vector2(14, 0), Vector2(0, 7)])


func test_an_isometric_door_scene_stands_in_its_doorway():
	var diamonds = Kits.isometric()
	use(diamonds, diamonds.rooms(POSED), 6)
	builder.door_scene = packed(Node2D.new())
	await build()
	for link in builder.level.links:
		var middle = kit.grid() * Kit.middle_of([link.side, link.cell, link.width, 0])
		check_eq(builder.door_node(link).position, middle)


func test_hexagonal_tiles_are_refused_by_name():
	var hexagons = Kits.tall_walls()
	use(hexagons, hexagons.rooms())
	hexagons.tiles.tile_shape = TileSet.TILE_SHAPE_HEXAGON
	for part in ["`hall`", "hexagonal", "use square or isometric tiles"]:
		check_fails(generator.generate(), "error", part)


func test_a_scaled_root_keeps_its_scale_and_gives_larger_cells():
	var kits = [Kits.tall_walls(), Kits.isometric(), Kits.grid_map(), Kits.meshes(), Kits.csg()]
	for scaled in kits:
		scaled.root_scale = 3.0 if scaled.is_flat else 1.5
		for pose in [POSED, UPRIGHT] if scaled.is_flat else [POSED]:
			context = "kit %d, %s, " % [kits.find(scaled), pose.keys()]
			use(scaled, scaled.rooms(pose), 4)
			check_eq(generator.rooms[0].measure().cell_size, scaled.cell_size * scaled.root_scale)
			await check_seeds([2])
			for room in builder.level.rooms:
				check(is_equal_approx(absf(builder.room_node(room).scale.x), scaled.root_scale))


func test_a_room_may_be_painted_far_from_its_origin():
	var moved = Kits.thick_walls()
	moved.corner = Vector2i(-23, 7)
	for pose in [POSED, UPRIGHT]:
		use(moved, moved.rooms(pose), 5, 1)
		await check_seeds([1])


func test_a_grid_map_need_not_be_centred():
	for centring in [CENTRING.MESHES_AROUND_ORIGIN, CENTRING.MESHES_FROM_ORIGIN]:
		context = "%s, " % CENTRING.find_key(centring)
		var shifted = Kits.grid_map(centring)
		use(shifted, shifted.rooms(POSED), 4)
		await check_seeds([1, 2])
		for tile in tiles_under(builder):
			var middle = tile.layer.to_global(tile.middle)
			check(
				middle.is_equal_approx(builder.cell_center(tile.cell)), "a tile is at %s" % middle
			)


func test_the_grid_of_a_modular_kit_is_guessed():
	for modular in [Kits.meshes(), Kits.csg()]:
		for scale in [1.0, 1.5]:
			context = "%s: " % modular.get_script().resource_path.get_file()
			modular.root_scale = scale
			var scenes = modular.plans.values().map(_unmarked.bind(modular))
			check_eq(AspRoom.guess_cell_size(scenes), Vector2(4, 4) * scale)


func test_the_grid_of_painted_rooms_is_that_of_their_tiles():
	for painted in [Kits.tall_walls(), Kits.isometric(), Kits.grid_map()]:
		var scenes = painted.rooms().map(func(room): return room.scene)
		check_eq(AspRoom.guess_cell_size(scenes), painted.cell_size)


func test_no_grid_is_guessed_from_nothing():
	for scenes in [[], [null], [packed(Node3D.new())]]:
		check_eq(AspRoom.guess_cell_size(scenes), Vector2.ZERO)


func _unmarked(plan, modular):
	var root = modular.scene(plan)
	for marker in root.find_children("*", "AspDoorMarker3D", true, false):
		marker.free()
	return modular.room("room", root).scene


## Some layouts put no tile where the others have their first.
func _align_with_tiles(diamonds):
	var layer = TileMapLayer.new()
	layer.tile_set = diamonds.tiles
	diamonds.shift = layer.map_to_local(Vector2i.ZERO) - Vector2(Art.DIAMOND) / 2
	layer.free()


func _check_markers_are_read():
	var measured = generator.rooms[0].measure()
	check(measured.isometric, "the room is not isometric")
	var corner = measured.cells.min()
	for door in kit.plans.hall.doors:
		check_eq(measured.doors.get(door[0]), {"side": door[0], "cell": corner + door[1]})


## Each tile is the middle of a cell, which holds the points at these `reaches` to both sides.
func _check_cells_are_tiles(reaches):
	var wrong = []
	for tile in tiles_under(builder):
		var middle = tile.layer.to_global(tile.middle)
		var is_inside = func(reach):
			return [middle + reach, middle - reach].map(builder.cell_at) == [tile.cell, tile.cell]
		if not (builder.cell_center(tile.cell).is_equal_approx(middle) and reaches.all(is_inside)):
			wrong.append(middle)
	check_eq(wrong.slice(0, 3), [])
