extends "room_case.gd"
## Random painted rooms give a level that can be walked, or are refused by name.
##
## `ASP_PCG_FUZZ` multiplies the cases. Each has its own seed, so a failure names how to repeat it.

const CASES = 50
## Later ones that are rare: too few doors have a place, a doorway is at the corner of a third
## room, and props and floor variants line a whole wall.
const RARE_CASES = [154, 230, 314, 762, 894, 925, 1223]
const LAYERS = [
	["Floor", "Walls", "Props"], ["A", "B", "C"], ["A", "B", "B"], ["A", "A", "B"], ["A", "A", "A"]
]
const WALLS = [Art.Source.BLOCK, Art.Source.TALL, Art.Source.TERRAIN]

var _random = RandomNumberGenerator.new()


func test_random_rooms_are_walkable_closed_and_keep_their_props():
	var tiles = Art.square()
	var cases = range(CASES * maxi(1, OS.get_environment("ASP_PCG_FUZZ").to_int()))
	cases += RARE_CASES.filter(func(number): return number not in cases)
	var built = 0
	for number in cases:
		var known_failures = failures.size()
		context = "case %d: " % number
		_random.seed = number
		_use_random_rooms(tiles)
		generator.seed = number + 1
		built += int(await _check_case())
		if failures.size() > known_failures:
			_print_case()
	context = ""
	check(4 * built >= 3 * cases.size(), "only %d of %d cases gave a level" % [built, cases.size()])


## Tells whether a level was built.
func _check_case():
	_announce_warnings()
	var result = generator.generate().wait()
	if not result.ok:
		var said = "\n".join(PackedStringArray([result.message]) + result.warnings)
		check("`room_" in said, "no room is named in: " + said)
		return false
	var warnings = []
	for room in generator.rooms:
		if result.level.rooms.any(func(placement): return placement.room_id == room.id):
			warnings.append_array(room.measure().warnings)
	warnings.map(expect_in_log)
	await build_level(result.level)
	check_eq(walk().verdict(), "")
	check_eq(
		Array(builder.check_level(result.level)).filter(func(it): return it not in warnings), []
	)
	check_tiles()
	check_terrains()
	check_scene_tiles()
	return true


## A warning must be announced before it is logged, so a silent run goes first.
func _announce_warnings():
	Engine.print_error_messages = false
	var warnings = generator.generate().wait().warnings
	Engine.print_error_messages = true
	for warning in warnings:
		expect_in_log(warning)


func _use_random_rooms(tiles):
	var painter = Kits.TileKit.new(tiles, _pick(WALLS))
	painter.layer_names = _pick(LAYERS)
	painter.has_floor_under_walls = _chance(0.5)
	painter.corner = Vector2i(_random.randi_range(-9, 9), _random.randi_range(-9, 9))
	var width = _random.randi_range(1, 3)
	var thinnest = _pick([1, 1, 2])
	var rooms = []
	for index in _random.randi_range(1, 3):
		var id = "room_%d" % index
		var cells = _random_cells(
			thinnest, painter.layer_names[2] not in painter.layer_names.slice(0, 2)
		)
		painter.plans[id] = {"picture": _picture(cells), "doors": _random_doors(cells, width)}
		var root = painter.scene(painter.plans[id])
		# The first room can end any path, so that a layout exists.
		root.get_node(_pick(Kit.STEPS.keys())).optional = _chance(0.6) or index == 0
		rooms.append(painter.room(id, root))
		for property in UPRIGHT:
			rooms[-1].set(property, _chance(0.6))
	var overlap = _random.randi_range(1, mini(thinnest, width)) if _chance(0.4) else 0
	use(painter, rooms, _random.randi_range(3, 5), overlap)


## The letters of a rectangle that may lack corners. A banner needs a layer beside the wall's.
func _random_cells(thinnest, has_prop_layer):
	var depths = {}
	var is_even = _chance(0.5)
	for step in Kit.STEPS.values():
		depths[step] = thinnest + (0 if is_even else _random.randi_range(0, 2))
	var outline = _random_outline(depths)
	var cells = {}
	for cell in outline:
		var near = Rect2i(cell, Vector2i.ONE).grow_individual(
			depths[Vector2i.LEFT],
			depths[Vector2i.UP],
			depths[Vector2i.RIGHT],
			depths[Vector2i.DOWN]
		)
		cells[cell] = "." if outline.has_all(_cells_in(near)) else "#"
	var is_at_wall = func(cell):
		return Kit.STEPS.values().any(func(step): return cells[cell + step] == "#")
	var floors = cells.keys().filter(func(cell): return cells[cell] == ".")
	var bumps = _pick([0.0, 0.0, 0.2])
	var clutter = _pick([0.0, 0.1, 0.25])
	for cell in floors.filter(is_at_wall):
		if _chance(bumps):
			cells[cell] = "#"
	for cell in cells:
		if cells[cell] == "." and _chance(clutter):
			cells[cell] = _pick(["c", "c", "o", "x", "p", "t"])
		elif cells[cell] == "#" and has_prop_layer and _chance(clutter / 4):
			cells[cell] = "B"
	return cells


func _random_outline(depths):
	var walls = Vector2i.ZERO
	for step in depths:
		walls += step.abs() * depths[step]
	var inside = Vector2i(_random.randi_range(5, 9), _random.randi_range(5, 8))
	var size = walls + inside
	var outline = {}
	for cell in _cells_in(Rect2i(Vector2i.ZERO, size)):
		outline[cell] = true
	for corner in [Vector2i(0, 0), Vector2i(1, 0), Vector2i(0, 1), Vector2i(1, 1)]:
		if _chance(0.25):
			var notch = Vector2i(
				_random.randi_range(1, (inside.x - 3) / 2),
				_random.randi_range(1, (inside.y - 3) / 2)
			)
			for cell in _cells_in(Rect2i((size - notch) * corner, notch)):
				outline.erase(cell)
	return outline


## One on each side, on most of the straight wall that lies farthest out.
func _random_doors(cells, width):
	var doors = []
	for side in Kit.STEPS:
		var reach = func(cell): return Vector2(cell).dot(Kit.STEPS[side])
		var farthest = cells.keys().map(reach).max()
		var wall = sorted(cells.keys().filter(func(cell): return reach.call(cell) == farthest))
		var length = maxi(width, wall.size() - _pick([0, 1, 2, 2, 3, 4, 99]))
		var first = (wall.size() - length + _random.randi_range(0, 1)) / 2
		doors.append([side, wall[first], width, length - width])
	return doors


func _picture(cells):
	var size = _most(cells.keys()) + Vector2i.ONE
	var row = func(y):
		return "".join(range(size.x).map(func(x): return cells.get(Vector2i(x, y), " ")))
	return range(size.y).map(row)


func _print_case():
	var settings = [kit.layer_names, Art.Source.find_key(kit.wall_source), generator.wall_overlap]
	print(context, "layers %s, %s walls, overlap %d" % settings, ", corner ", kit.corner)
	for room in generator.rooms:
		print(room.id, ", upright: ", room.upright, ", doors: ", kit.plans[room.id].doors)
		print("\n".join(kit.plans[room.id].picture))


func _cells_in(area):
	var cell = func(index):
		return area.position + Vector2i(index % area.size.x, index / area.size.x)
	return range(area.get_area()).map(cell)


func _pick(values):
	return values[_random.randi() % values.size()]


func _chance(share):
	return _random.randf() < share
