extends "res://tests/engine/support/test_case.gd"

const TILES = "res://gallery/art/tiles.tres"


func test_cells_come_from_tuples_or_leading_numbers():
	var layer = _layer()
	var tiles = {
		"wall": Vector2i(3, 0), &"gem": Vector2i(0, 1), 2: Vector2i(1, 2), "door": Vector2i(1, 1)
	}
	var rules = "a((1,2),wall; gem,(3,4); 5,6,2; (9,9),ghost). door((7,8)). b((0,0),gem)."
	check_eq(_paint(layer, rules, ["a", "door"], tiles), 4)
	var cells = [Vector2i(1, 2), Vector2i(3, 4), Vector2i(5, 6), Vector2i(7, 8)]
	check_eq(cells.map(layer.get_cell_atlas_coords), tiles.values())
	check_eq(layer.get_used_cells().size(), 4)


func test_the_most_exact_name_and_the_later_predicate_win():
	var layer = _layer()
	var tiles = {
		"key(1)": Vector2i(0, 0), "key": Vector2i(1, 0), "at": Vector2i(2, 0), "top": Vector2i(3, 0)
	}
	_paint(
		layer,
		"at((0,0), key(1)). at((1,0), key(2)). at((2..3,0), x). top((3,0)).",
		["at", "top"],
		tiles
	)
	check_eq(tiles.values().map(layer.get_cell_atlas_coords), tiles.values())


func test_painting_replaces_the_map_unless_the_result_failed():
	var layer = _layer()
	var tiles = {"at": Vector2i.ZERO}
	_paint(layer, "at((0,0)).", ["at"], tiles)
	_paint(layer, "at((1,1)).", ["at"], tiles)
	check_eq(_paint(layer, "at((2,2)). :- at(_).", ["at"], tiles), 0)
	check_eq(layer.get_used_cells(), [Vector2i.ONE])


func test_variants_differ_by_cell_and_repeat():
	var layer = _layer()
	var tiles = {"at": [Vector2i(0, 0), Vector2i(1, 0)]}
	_paint(layer, "at((0..9,0..9)).", ["at"], tiles)
	var first = layer.get_used_cells_by_id(0, Vector2i.ZERO)
	check(first.size() in range(25, 76))
	_paint(layer, "at((0..9,0..9)).", ["at"], tiles)
	check_eq(layer.get_used_cells_by_id(0, Vector2i.ZERO), first)


func test_a_side_turns_a_tile():
	var layer = _layer()
	_paint(layer, "at((0,0), east).", ["at"], {"at": Vector2i.ZERO})
	var flags = [layer.is_cell_transposed, layer.is_cell_flipped_h, layer.is_cell_flipped_v]
	check_eq(flags.map(func(flag): return flag.call(Vector2i.ZERO)), [true, true, false])


func test_a_grid_map_takes_items_by_name_or_index_and_turns_them():
	var grid = GridMap.new()
	grid.mesh_library = MeshLibrary.new()
	for item in 3:
		grid.mesh_library.create_item(item)
		grid.mesh_library.set_item_name(item, ["rock", "ramp", "tree"][item])
	add_child(grid)
	var rules = "at((1,2,3),rock; (4,5),oak; 6,7,8,ramp,east; (0,0,0),stone; (9,9,9),x)."
	check_eq(_paint(grid, rules, ["at"], {"oak": "tree", "stone": 0}), 4)
	var cells = [Vector3i(1, 2, 3), Vector3i(4, 0, 5), Vector3i(6, 7, 8), Vector3i.ZERO]
	check_eq(cells.map(grid.get_cell_item), [0, 2, 1, 0])
	check((grid.get_cell_item_basis(cells[2]) * Vector3.FORWARD).is_equal_approx(Vector3.RIGHT))


func test_mistakes_are_reported():
	expect_in_log("set `target` to a TileMapLayer or a GridMap")
	check_eq(_paint(self, "at((0,0)).", ["at"], {}), 0)
	expect_in_log("`at` has no cell")
	check_eq(_paint(_layer(), "at(here).", ["at"], {}), 0)


func _layer():
	var layer = TileMapLayer.new()
	layer.tile_set = load(TILES)
	add_child(layer)
	return layer


func _paint(target, rules, predicates, tiles):
	var painter = AspTilePainter.new()
	add_child(painter)
	painter.target = target
	painter.predicates = predicates
	painter.tiles = tiles
	return painter.paint(solver(rules).solve().wait())
