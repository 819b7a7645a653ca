@tool
extends ScrollContainer
## The results of many seeds, and how their levels spread.

## A card was pressed.
signal seed_chosen(number: int)

const Look := preload("../look.gd")
const NodeRooms := preload("../node_rooms.gd")
const AspSeedCard := preload("seed_card.gd")
const CARD := preload("seed_card.tscn")


## Adds the last of [param results], which [param node] gave. The first empties the sheet.
func add(results: Array[AspResult], node: Node) -> void:
	if results.size() == 1:
		for old: Node in %Cards.get_children():
			%Cards.remove_child(old)
			old.queue_free()
	var card: AspSeedCard = CARD.instantiate()
	Look.scale_minimum_sizes(card)
	%Cards.add_child(card)
	card.show_result(results[-1])
	card.pressed.connect(seed_chosen.emit.bind(results[-1].seed))
	var levels := (
		results
		. map(func(result: AspResult) -> AspLevel: return result.level)
		. filter(is_instance_valid)
	)
	for chart: Control in [%Spread, %UsesTitle, %Uses, %Unused]:
		chart.visible = not levels.is_empty()
	if levels:
		_plot(levels, node)
	show()


func _plot(levels: Array, node: Node) -> void:
	var goal: String = node.get(&"goal_flag") if node is AspGenerator else "boss"
	var has_goal := levels.all(
		func(level: AspLevel) -> bool: return not level.rooms_with_flag(goal).is_empty()
	)
	%PathLength.title = "Doors to the " + (goal if has_goal else "farthest room")
	%PathLength.numbers = _each(levels, _path_length.bind(goal if has_goal else ""))
	%Loops.numbers = _each(
		levels, func(level: AspLevel) -> int: return level.links.size() - level.rooms.size() + 1
	)
	%DeadEnds.numbers = _each(levels, _dead_ends)

	var uses: Dictionary[String, int] = {}
	for level: AspLevel in levels:
		for room: AspPlacement in level.rooms:
			uses[room.room_id] = uses.get(room.room_id, 0) + 1
	var ids := uses.keys()
	ids.sort_custom(func(a: String, b: String) -> bool: return [-uses[a], a] < [-uses[b], b])
	var bars: Array[Dictionary] = []
	for id: String in ids:
		var mean := "%.1f" % (float(uses[id]) / levels.size())
		var share := float(uses[id]) / uses[ids[0]]
		bars.append(
			{"label": id, "share": share, "figure": mean, "color": Look.color(&"accent_color")}
		)
	%Uses.bars = bars
	var unused := NodeRooms.ids(node).filter(func(id: String) -> bool: return id not in uses)
	%Unused.visible = not unused.is_empty()
	%Unused.text = "In none of these levels: " + ", ".join(unused)
	%Unused.add_theme_color_override(&"font_color", Look.color(&"warning_color"))


static func _each(levels: Array, measure: Callable) -> Array[int]:
	return Array(levels.map(measure), TYPE_INT, "", null)


static func _path_length(level: AspLevel, goal: String) -> int:
	var rooms := level.rooms_with_flag(goal) if goal else level.rooms
	var distances := rooms.map(func(room: AspPlacement) -> int: return room.distance)
	return distances.min() if goal else distances.max()


static func _dead_ends(level: AspLevel) -> int:
	var doors := PackedInt32Array()
	doors.resize(level.rooms.size())
	for link: AspLink in level.links:
		doors[link.from] += 1
		doors[link.to] += 1
	doors[level.start.index] = 0
	return doors.count(1)
