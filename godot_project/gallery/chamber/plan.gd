class_name ChamberPlan
extends RefCounted
## Turns the atoms of a chamber's plan into actions, each with the way it takes through space.

const SIDES: Dictionary[StringName, Vector3] = {
	&"north": Vector3.FORWARD, &"east": Vector3.RIGHT, &"south": Vector3.BACK, &"west": Vector3.LEFT
}
const ARC_POINTS := 12
## How far above the floor a way runs.
const LIFT := Vector3(0, 0.08, 0)

var actions: Array[Action] = []
var start: Vector3

var _cells: Dictionary[String, Vector3i] = {}
var _panels: Dictionary[Vector3i, Vector3] = {}
var _floor := AStar3D.new()


class Action:
	## walk, jump, portal, press, take, drop or leave.
	var verb: StringName
	var text: String
	var way: PackedVector3Array
	## The cube that it handles or releases, from 1.
	var cube: int
	## For a portal: which way its two walls face.
	var normals: PackedVector3Array


func _init(chamber: AspResult) -> void:
	for row: Array in chamber.atoms("object"):
		_cells[str(row[0])] = row[1]
	for row: Array in chamber.atoms("panel"):
		_panels[row[0]] = SIDES[row[1]]
	_map_floor(chamber.atoms("floor"))
	var moves := _by_leg(chamber, "crossing")
	var departures := _by_leg(chamber, "departure")
	var arrivals := _by_leg(chamber, "arrival")
	var visits := _by_leg(chamber, "visit")
	start = place_of(&"entrance")
	for leg: int in range(1, visits.size()):
		var cell := _cells[str(visits[leg - 1])]
		if leg in moves:
			_walk(cell, departures[leg], "the edge" if moves[leg] == &"jump" else "a white panel")
			cell = arrivals[leg]
			if moves[leg] == &"jump":
				_jump(departures[leg], cell)
			else:
				_portal(departures[leg], cell)
		_use(cell, visits[leg])


static func foot_of(cell: Vector3i) -> Vector3:
	return Vector3(cell) + Vector3(0.5, 0, 0.5) + LIFT


func has(object: String) -> bool:
	return object in _cells


func place_of(object: Variant) -> Vector3:
	return foot_of(_cells[str(object)])


## A cable that arches from one object to another.
func wire(from: Variant, to: Variant) -> PackedVector3Array:
	var first := place_of(from) + Vector3.UP * 0.5
	var last := place_of(to) + Vector3.UP * 1.1
	return _arc(first, last, 0.6 + absf(first.y - last.y) / 2)


func _by_leg(chamber: AspResult, predicate: String) -> Dictionary:
	var values := {}
	for row: Array in chamber.atoms(predicate):
		values[row[0]] = row[1]
	return values


func _map_floor(rows: Array[Array]) -> void:
	var ids := {}
	for row: Array in rows:
		var cell: Vector3i = row[0]
		ids[cell] = ids.size()
		_floor.add_point(ids[cell], foot_of(cell))
		# Rows are sorted, so these two neighbours came earlier.
		for other: Vector3i in [cell + Vector3i.LEFT, cell + Vector3i.FORWARD]:
			if other in ids:
				_floor.connect_points(ids[cell], ids[other])


func _walk(from: Vector3i, to: Vector3i, goal: String) -> void:
	if from != to:
		var first := _floor.get_closest_point(foot_of(from))
		var last := _floor.get_closest_point(foot_of(to))
		_add(&"walk", "Walk to %s." % goal, _floor.get_point_path(first, last))


func _jump(from: Vector3i, to: Vector3i) -> void:
	_add(&"jump", "Jump down.", _arc(foot_of(from), foot_of(to), 0.3 + (from.y - to.y) * 0.5))


func _portal(from: Vector3i, to: Vector3i) -> void:
	var mouth := foot_of(from) + _panels[from] * 0.44
	var outlet := foot_of(to) + _panels[to] * 0.44
	var way: PackedVector3Array = [foot_of(from), mouth, outlet, foot_of(to)]
	_add(&"portal", "Open two portals and step through.", way).normals = [
		-_panels[from], -_panels[to]
	]


func _use(from: Vector3i, object: Variant) -> void:
	var cell := _cells[str(object)]
	var here: PackedVector3Array = [foot_of(cell)]
	if object is not AspTerm:
		_walk(from, cell, "the exit")
		_add(&"leave", "The exit is open. Test complete.", here)
		return
	var number: int = object.arguments[0]
	_walk(from, cell, "the %s" % object.name)
	if object.name == &"dispenser":
		_add(&"take", "Take cube %d." % number, here).cube = number
	elif number == 0:
		_add(&"press", "Press the switch.", here)
	else:
		_add(&"drop", "Set cube %d on its button." % number, here).cube = number


func _add(verb: StringName, text: String, way: PackedVector3Array) -> Action:
	var action := Action.new()
	action.verb = verb
	action.text = text
	action.way = way
	actions.append(action)
	return action


func _arc(from: Vector3, to: Vector3, bulge: float) -> PackedVector3Array:
	var points := PackedVector3Array()
	for index: int in ARC_POINTS + 1:
		var part := float(index) / ARC_POINTS
		points.append(from.lerp(to, part) + Vector3.UP * bulge * 4 * part * (1 - part))
	return points
