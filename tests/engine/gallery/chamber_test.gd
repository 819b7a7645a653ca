extends "rules_case.gd"

var _size
var _solids
var _panels
var _objects


func test_the_plan_of_a_six_by_eight_by_four_chamber_can_be_carried_out():
	var found = results(library("portal/chamber.lp"), 15)
	for chamber in found:
		_check_chamber(chamber, Vector3i(6, 4, 8), 2, range(5, 7))
	check_varied(found, "solid", 0.5)
	check_varied(found, "object", 0.1)


func test_other_sizes_cubes_and_bounds_are_obeyed():
	var small = {"width": 5, "depth": 5, "height": 3, "platforms": 3, "cubes": 0, "min_steps": 1}
	for chamber in results(library("portal/chamber.lp", small), 5):
		_check_chamber(chamber, Vector3i(5, 3, 5), 0, [1, 2])
	var short = {"cubes": 3, "min_steps": 3, "max_steps": 3}
	for chamber in results(library("portal/chamber.lp", short), 3):
		_check_chamber(chamber, Vector3i(6, 4, 8), 3, [3])


func test_no_pit_is_a_trap_even_with_few_panels():
	var crowded = {"platforms": 9, "panels": 3, "cubes": 0}
	for chamber in results(library("portal/chamber.lp", crowded), 15):
		_check_chamber(chamber, Vector3i(6, 4, 8), 0, [1, 2])


func _check_chamber(chamber, size, cubes, step_counts):
	_size = size
	_solids = table(chamber, "solid")
	_panels = table(chamber, "panel")
	_objects = {}
	for row in chamber.atoms("object"):
		check(_is_floor(row[1]) and row[1] not in _objects.values() and row[1] not in _panels)
		_objects[str(row[0])] = row[1]
	check_eq(_objects.size(), 2 * cubes + 3)
	_check_architecture(chamber)
	var order = _order_of_use(chamber)
	check_eq(order.size(), _objects.size())
	check_eq(chamber.atoms("visit").map(func(row): return str(row[1])), order)
	var steps = _carry_out(chamber, order)
	check(steps in step_counts, "%d steps" % steps)
	check_eq(chamber.value("steps"), steps)

	var needs_portal = false
	var fewest = 0
	for leg in range(1, order.size()):
		var from = [_objects[order[leg - 1]]]
		needs_portal = needs_portal or _objects[order[leg]] not in distances(from, _on_foot)
		fewest += int(_objects[order[leg]] not in distances(from, _walks))
	check(needs_portal, "no portal is needed")
	check_eq(steps, fewest)
	for cell in distances([_objects.entrance], _any_moves):
		check(_objects.entrance in distances([cell], _any_moves), "%s is a trap" % cell)


func _check_architecture(chamber):
	check(_solids.keys().all(_is_inside))
	check(_solids.keys().filter(func(cell): return _is_air(cell + Vector3i.DOWN)).size() >= 4)
	for cell in _panels:
		check(_is_floor(cell) and not _is_air(_toward(cell, _panels[cell])))
	var doors = table(chamber, "door")
	for door in [&"entrance", &"exit"]:
		check(not _is_inside(_toward(_objects[door], doors[door])))
	check(_objects.exit not in distances([_objects.entrance], _walks))
	for row in chamber.atoms("area"):
		check(row[1] in distances([_objects[str(row[0])]], _walks))


## The only order that the wires allow: a dispenser's cube goes to the button of its number.
func _order_of_use(chamber):
	var wires = {}
	for row in chamber.atoms("wire"):
		check(str(row[0]) not in wires and str(row[1]) not in wires.values())
		wires[str(row[0])] = str(row[1])
	var order = ["entrance", "button(0)"]
	while order[-1] in wires and order.size() < _objects.size():
		order.append(wires[order[-1]])
		if order[-1] != "exit":
			order.append(order[-1].replace("dispenser", "button"))
	check_eq(order[-1], "exit")
	return order


## Plays the plan, and gives its number of jumps and portal moves.
func _carry_out(chamber, order):
	var moves = table(chamber, "crossing")
	var departures = table(chamber, "departure")
	var arrivals = table(chamber, "arrival")
	var cell = _objects.entrance
	for leg in range(1, order.size()):
		if leg in moves:
			check(departures[leg] in distances([cell], _walks))
			var ways = _jumps if moves[leg] == &"jump" else _portals
			check(arrivals[leg] in ways.call(departures[leg]), "no such %s" % moves[leg])
			cell = arrivals[leg]
		check(_objects[order[leg]] in distances([cell], _walks))
		cell = _objects[order[leg]]
	return moves.size()


func _toward(cell, side):
	return cell + Vector3i(SIDES[side].x, 0, SIDES[side].y)


func _is_inside(cell):
	return cell == cell.clamp(Vector3i.ZERO, _size - Vector3i.ONE)


func _is_air(cell):
	return _is_inside(cell) and cell not in _solids


func _is_floor(cell):
	return _is_air(cell) and not _is_air(cell + Vector3i.DOWN)


func _neighbours(cell):
	return SIDES.keys().map(func(side): return _toward(cell, side))


func _walks(cell):
	return _neighbours(cell).filter(_is_floor)


func _jumps(cell):
	var landings = []
	for air in _neighbours(cell).filter(_is_air):
		while not _is_floor(air):
			air.y -= 1
		if air.y < cell.y:
			landings.append(air)
	return landings


func _portals(cell):
	return _panels.keys() if cell in _panels else []


func _on_foot(cell):
	return _walks(cell) + _jumps(cell)


func _any_moves(cell):
	return _on_foot(cell) + _portals(cell)
