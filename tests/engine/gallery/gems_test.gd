extends "rules_case.gd"

const LETTERS = {"#": &"wall", "G": &"gem", "A": &"altar", "~": &"lava", "B": &"boots"}


func test_no_solution_of_a_ten_by_ten_dungeon_hurries_a_stage():
	var found = results(library("gems/no_shortcuts.lp"), 20)
	for dungeon in found:
		var sprites = table(dungeon, "sprite")
		_check_style(sprites, 10)
		var stays = _stays(sprites, 10)
		check(stays.size() == 3 and stays.min() >= 10, "stays of %s" % [stays])
	# Half of all cells are walls, so chance alone shares half of them.
	check_varied(found, "sprite", 0.68)


func test_without_quantifying_dungeons_can_be_finished_but_have_shortcuts():
	var hurried = 0
	for dungeon in results(library("gems/dungeon.lp"), 15):
		var sprites = table(dungeon, "sprite")
		_check_style(sprites, 10)
		var stays = _stays(sprites, 10)
		check_eq(stays.size(), 3)
		hurried += int(stays.min() < 10)
	check(hurried > 5)


func test_lava_makes_the_boots_necessary():
	for dungeon in results(library("gems/no_shortcuts.lp", {"lava_tiles": 6}), 5):
		var sprites = table(dungeon, "sprite")
		_check_style(sprites, 10)
		check_eq([sprites.values().count(&"lava"), sprites.values().count(&"boots")], [6, 1])
		var stays = _stays(sprites, 10)
		check(stays.size() == 3 and stays.min() >= 10, "stays of %s" % [stays])
		sprites.erase(sprites.find_key(&"boots"))
		check(_stays(sprites, 10).size() < 3)


func test_a_partial_map_is_completed():
	var given = {Vector2i(2, 6): &"altar", Vector2i(5, 5): &"wall", Vector2i(8, 1): &"floor"}
	for dungeon in results(library("gems/no_shortcuts.lp"), 5, {"given": _rows(given)}):
		var sprites = table(dungeon, "sprite")
		_check_style(sprites, 10)
		check(given.keys().all(func(cell): return sprites.get(cell, &"floor") == given[cell]))
		check(_stays(sprites, 10).min() >= 10)


func test_a_partial_map_that_cannot_be_completed_names_the_rule():
	var job = library("gems/dungeon.lp").solve({"given": [[Vector2i(0, 4), &"altar"]]})
	check_fails(job, "unsatisfiable", "the altar stands in the open")


func test_the_playtester_names_the_flaws_of_drawn_maps():
	check_eq(_flaws(["...G", "....", "A...", "...."]), [])
	check_eq(_flaws([".G..", "....", "...A", "...."]), ["shortcut(1)", "shortcut(3)"])
	check_eq(_flaws(["..#G", "...#", "A...", "...."]), ["unreachable(gem)"])
	check_eq(_flaws(["...G", "....", "A..~", "..~."]), ["unreachable(finish)"])
	check_eq(_flaws(["...G", "....", "....", "...."]), ["missing(altar)"])
	check_eq(_flaws([".B.G", "....", "A..~", "..~."]), [])
	check_eq(_flaws(["...G", "....", "A...", "A..."]), ["several(altar)"])


func test_the_playtester_agrees_with_a_search_on_random_maps():
	var random = RandomNumberGenerator.new()
	random.seed = 1
	var playtester = library("gems/playtest.lp", {"width": 6})
	var finished = 0
	for _map in 60:
		var sprites = {}
		var kinds = [&"wall", &"wall", &"wall", &"lava", &"lava"]
		for kind in kinds + kinds + kinds + [&"boots", &"gem", &"altar"]:
			var index = random.randi_range(1, 34)
			sprites[Vector2i(index % 6, floori(index / 6.0))] = kind
		var report = playtester.solve({"sprite": _rows(sprites)}).wait()
		var stays = _stays(sprites, 6)
		check_eq(table(report, "stay").values(), stays)
		if stays.size() == 3:
			finished += 1
			_check_route(report.atoms("route"), sprites, 6)
	check(finished in range(10, 55), "%d maps could be finished" % finished)


func _flaws(picture):
	var sprites = {}
	for y in 4:
		for x in 4:
			if picture[y][x] in LETTERS:
				sprites[Vector2i(x, y)] = LETTERS[picture[y][x]]
	var playtester = library("gems/playtest.lp", {"width": 4, "min_stay": 3})
	var report = playtester.solve({"sprite": _rows(sprites)}).wait()
	return report.atoms("flaw").map(func(row): return str(row[0]))


func _rows(sprites):
	return sprites.keys().map(func(cell): return [cell, sprites[cell]])


## The fewest steps of each stage that can be completed. A state is [cell, has boots].
func _stays(sprites, width):
	var stays = []
	var starts = [[Vector2i.ZERO, false]]
	for goal in [sprites.find_key(&"gem"), sprites.find_key(&"altar"), Vector2i.ONE * (width - 1)]:
		var next = func(state): return [] if state[0] == goal else _moves(state, sprites, width)
		var reached = distances(starts, next)
		starts = reached.keys().filter(func(state): return state[0] == goal)
		if starts.is_empty():
			break
		stays.append(starts.map(func(state): return reached[state]).min())
	return stays


func _moves(state, sprites, width):
	var moves = []
	for cell in around(state[0]).filter(Rect2i(0, 0, width, width).has_point):
		var kind = sprites.get(cell)
		if kind != &"wall" and (kind != &"lava" or state[1]):
			moves.append([cell, state[1] or kind == &"boots"])
	return moves


func _check_route(rows, sprites, width):
	var state = [Vector2i.ZERO, false]
	var ends = {}
	for row in rows.filter(func(step): return step[1] > 0):
		var moves = _moves(state, sprites, width).filter(func(move): return move[0] == row[2])
		if not check(moves.size() == 1, "no step from %s to %s" % [state, row]):
			return
		state = moves[0]
		ends[row[0]] = row[2]
	check_eq([sprites.get(ends[1]), sprites.get(ends[2])], [&"gem", &"altar"])
	check_eq(ends[3], Vector2i.ONE * (width - 1))


func _check_style(sprites, width):
	var is_wall = func(cell): return sprites.get(cell) == &"wall"
	var walls = sprites.keys().filter(is_wall)
	check(walls.size() >= 0.5 * width * width and walls.size() <= 0.6 * width * width)
	check(walls.all(func(cell): return around(cell).filter(is_wall).size() >= 2))
	check_eq([sprites.values().count(&"gem"), sprites.values().count(&"altar")], [1, 1])
	check(around(sprites.find_key(&"gem")).filter(is_wall).size() >= 3)
	var altar = sprites.find_key(&"altar")
	check(Rect2i(1, 1, width - 2, width - 2).has_point(altar))
	check(walls.all(func(cell): return abs(cell.x - altar.x) + abs(cell.y - altar.y) > 2))
	var open = distances([[Vector2i.ZERO, true]], _moves.bind(sprites, width))
	check_eq(open.size() + walls.size(), width * width)
