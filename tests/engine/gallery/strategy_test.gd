extends "rules_case.gd"

const SIZES = {&"headquarters": 2, &"factory": 2, &"generator": 1, &"turret": 1}

var _heights
var _ramps


func test_maps_for_two_are_fair_and_differ():
	var found = results(library("strategy/map.lp"), 12)
	for map in found:
		_check_map(map, 14, 2, [6, 8], 1)
		_check_bases(map)
	check_varied(found, "elevation", 0.45)


func test_maps_for_more_players_can_be_exactly_fair():
	for players in [3, 4]:
		var constants = {"width": 16, "players": players, "resources": 1, "tolerance": 0}
		for map in results(library("strategy/map.lp", constants), 2):
			_check_map(map, 16, players, [6], 0)
			_check_bases(map)


func _check_map(map, width, players, due, tolerance):
	_heights = table(map, "elevation")
	_ramps = table(map, "ramp")
	check_eq(_heights.size(), width * width)
	for cell in _ramps:
		var up = SIDES[_ramps[cell]]
		check_eq([_heights[cell - up], _heights[cell + up]], [_heights[cell], _heights[cell] + 1])
	_check_cliffs(map)
	var bases = table(map, "base")
	check_eq(bases.size(), players)
	var walks = {}
	for player in bases:
		walks[player] = distances([bases[player]], _moves)
		check_eq(walks[player].size(), width * width)
		_check_raised(bases[player])
	check_eq(map.atoms("resource").size(), players * due.size())
	for row in map.atoms("resource"):
		var steps = walks[row[0]][row[2]]
		check(steps - due[row[1] - 1] in range(tolerance + 1), "%s is %d steps away" % [row, steps])
		check(bases.keys().all(func(rival): return rival == row[0] or walks[rival][row[2]] > steps))
		check(_moves(row[2]).size() <= 2 and row[2] not in _ramps)
		var route = map.atoms("route").filter(
			func(step): return step.slice(0, 2) == row.slice(0, 2)
		)
		check_eq([route.size(), route[0][3], route[-1][3]], [steps + 1, bases[row[0]], row[2]])
		for index in steps:
			check(route[index + 1][3] in _moves(route[index][3]))


func _check_cliffs(map):
	var cliffs = []
	for cell in _heights:
		for side in SIDES:
			var other = cell + SIDES[side]
			if _heights.get(other, INF) < _heights[cell] and other not in _moves(cell):
				cliffs.append([cell, side])
	check_eq(map.atoms("cliff").size(), cliffs.size())
	check(map.atoms("cliff").all(cliffs.has))


func _check_raised(middle):
	var plateau = Rect2i(middle - Vector2i.ONE, Vector2i(3, 3))
	for cell in _heights.keys().filter(plateau.grow(1).has_point):
		if plateau.has_point(cell):
			check_eq(_heights[cell], _heights[middle])
		elif around(cell).any(plateau.has_point):
			check(_heights[cell] < _heights[middle])


## The height at which a unit crosses an edge of a cell, or null at the flank of a ramp.
func _edge(cell, step):
	if cell not in _ramps or SIDES[_ramps[cell]] == -step:
		return _heights.get(cell)
	return _heights[cell] + 1 if SIDES[_ramps[cell]] == step else null


func _moves(cell):
	var meets = func(step):
		return _edge(cell, step) != null and _edge(cell, step) == _edge(cell + step, -step)
	return STEPS.filter(meets).map(func(step): return cell + step)


func _check_bases(map):
	var facts = {"base": map.atoms("base"), "ramp": map.atoms("ramp")}
	for town in results(library("strategy/bases.lp"), 2, facts):
		for base in map.atoms("base"):
			var buildings = town.atoms("building").filter(func(row): return row[0] == base[0])
			_check_base(
				Rect2i(base[1] * 2 - Vector2i(2, 2), Vector2i(6, 6)), buildings, table(town, "road")
			)


func _check_base(plot, buildings, all_roads):
	var roads = all_roads.keys().filter(plot.has_point)
	var joined = distances([roads[0]], func(lot): return around(lot).filter(roads.has))
	check_eq(joined.size(), roads.size())
	var taken = {}
	for row in buildings:
		var ground = Rect2i(row[2], Vector2i.ONE * SIZES[row[1]])
		check(plot.encloses(ground) and not taken.keys().any(ground.intersects))
		check(not roads.any(ground.has_point))
		check(roads.any(func(lot): return around(lot).any(ground.has_point)))
		taken[ground] = row[1]
	var gates = 0
	for cell in _ramps:
		var mouth = Rect2i(cell * 2 + SIDES[_ramps[cell]], Vector2i(2, 2)).intersection(plot)
		if mouth.has_area():
			gates += 1
			check_eq(roads.filter(mouth.has_point).size(), 2)
			check(
				taken.keys().any(
					func(at): return taken[at] == &"turret" and mouth.grow(1).encloses(at)
				)
			)
	check(gates in [1, 2])
	check_eq(SIZES.keys().map(taken.values().count), [1, 1, 3, gates])
