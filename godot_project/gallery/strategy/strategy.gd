extends Exhibit
## Strategy maps. One solve makes the land, and a second fills its bases with buildings.

const TEAM_COLORS: Array[Color] = [
	Color("ff5c7a"), Color("58b4ff"), Color("ffcf4d"), Color("c98bff")
]

@onready var _land: GridMap = %Ground


## Each player needs room for crystals that are nearer to them than to any rival.
func _limits(values: Dictionary) -> Dictionary[String, Vector2i]:
	var spare: int = 4 - values.players
	return {
		"width": Vector2i(16 - 2 * spare, 18),
		"resources": Vector2i(1, 3 if spare == 2 else 2),
		"resource_distance": Vector2i(4, 6 + spare),
		"tolerance": Vector2i(0 if spare else 1, 2),
	}


func _generate() -> void:
	_follow(generator.solve(), _build_bases)


func _build_bases(map: AspResult) -> void:
	%Architect.seed = map.seed
	var facts := {"base": map.atoms("base"), "ramp": map.atoms("ramp")}
	_follow(%Architect.solve(facts), _show.bind(map))


func _show(bases: AspResult, map: AspResult) -> void:
	_paint(%Terrain, map)
	_paint(%Buildings, bases)
	var width: int = generator.constants.width
	%Diorama.frame(AABB(Vector3.DOWN * 1.7, Vector3(width, 1, width)), Vector3.LEFT)
	_trace_routes(map)
	_settle()


func _trace_routes(map: AspResult) -> void:
	var heights := {}
	for row: Array in map.atoms("elevation"):
		heights[row[0]] = row[1] + 1.0
	for row: Array in map.atoms("ramp"):
		heights[row[0]] += 0.5
	var routes: Dictionary[Vector2i, Array] = {}
	for row: Array in map.atoms("route"):
		var cell: Vector2i = row[3]
		var point := Vector3(cell.x + 0.5, heights[cell] + 0.5, cell.y + 0.5) * _land.cell_size
		routes.get_or_add(Vector2i(row[0], row[1]), []).append(point)
	%Solution.clear()
	var walks := {}
	for key: Vector2i in routes:
		%Solution.add_line(routes[key], TEAM_COLORS[key.x - 1])
		walks.get_or_add(key.x, []).append(str(routes[key].size() - 1))
	var lists := walks.values().map(func(steps: Array) -> String: return ", ".join(steps))
	say("Steps from each base to its crystals: %s. Drag to orbit." % " against ".join(lists))
