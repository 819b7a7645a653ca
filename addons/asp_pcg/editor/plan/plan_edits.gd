@tool
extends RefCounted
## Changes an [AspPlan], one step of the undo history at a time.

## How far apart nodes are put that have no position, in the units of [member AspPlan.positions].
const SPACING := Vector2(130, 56)

var plan: AspPlan

var _generator: Node


func _init(edited: AspPlan, generator: Node) -> void:
	plan = edited
	_generator = generator


## Each node with its flag, all as Strings.
func rooms() -> Dictionary:
	var found := {}
	for node: Variant in plan.rooms:
		found[str(node)] = str(plan.rooms[node])
	return found


## Copies of the links that are well formed, with their nodes as Strings.
func links() -> Array[Array]:
	var found: Array[Array] = []
	for link: Array in plan.links:
		if link.size() >= 2:
			found.append([str(link[0]), str(link[1])] + link.slice(2))
	return found


## Copies of the marks that are well formed, with their names as Strings. A "key" has one node, and
## all others have two.
func marks() -> Array[Array]:
	var found: Array[Array] = []
	for mark: Array in plan.marks:
		if mark.size() >= 3:
			found.append(mark.map(func(part: Variant) -> String: return str(part)))
	return found


## A position for each node. One that has none goes to the right of a neighbour.
func positions() -> Dictionary:
	var found := {}
	var waiting := rooms().keys()
	for node: String in waiting:
		if plan.positions.get(node) is Vector2:
			found[node] = plan.positions[node]
	var all_links := links()
	var queue := found.keys()
	while found.size() < waiting.size():
		if queue.is_empty():
			var first: String = all_links[0][0] if all_links and found.is_empty() else ""
			queue = waiting.filter(func(node: String) -> bool: return node not in found).slice(0, 1)
			queue = [first] if first in waiting else queue
			found[queue[0]] = _free_place(Vector2.ZERO, found)
		var node: String = queue.pop_front()
		for link: Array in all_links:
			var other: String = link[1] if link[0] == node else link[0]
			if node in link.slice(0, 2) and other in waiting and other not in found:
				var place: Vector2 = found[node]
				found[other] = _free_place(place + SPACING * Vector2.RIGHT, found)
				queue.append(other)
	return found


## Returns its name. It is linked to [param neighbour], unless that is empty.
func add_node(flag: String, position: Vector2, neighbour := "") -> String:
	var state := _state()
	var node := unused_name(flag)
	state.rooms[node] = flag
	state.positions[node] = _free_place(position, positions())
	if neighbour:
		state.links += [[neighbour, node]]
	_commit("Add Node", state)
	return node


func unused_name(flag: String) -> String:
	var stem := "entrance" if flag == "initial" else flag
	var node := stem
	var number := 1
	while node in rooms():
		number += 1
		node = stem + str(number)
	return node


func move_node(node: String, position: Vector2) -> void:
	var state := _state()
	state.positions[node] = position
	_commit("Move Node", state)


## Gives a node another name, another flag, or both.
func change_node(node: String, new_name: String, flag: String) -> void:
	var state := _state()
	state.positions[new_name] = state.positions[node]
	state.rooms[new_name] = flag
	for link: Array in state.links:
		for end: int in 2:
			link[end] = new_name if link[end] == node else link[end]
	for mark: Array in state.marks:
		for end: int in range(1, 1 + _nodes_of(mark).size()):
			mark[end] = new_name if mark[end] == node else mark[end]
	if new_name != node:
		_erase(node, state)
	_commit("Change Node", state)


func remove_node(node: String) -> void:
	var state := _state()
	_erase(node, state)
	state.links = links().filter(func(link: Array) -> bool: return node not in link.slice(0, 2))
	state.marks = marks().filter(func(mark: Array) -> bool: return node not in _nodes_of(mark))
	_commit("Remove Node", state)


## The marks on one node, or on the link between two.
func marks_on(nodes: Array) -> Array[Array]:
	return marks().filter(_is_on.bind(nodes))


## Replaces those.
func set_marks(nodes: Array, new_marks: Array) -> void:
	if new_marks != marks_on(nodes):
		var state := _state()
		state.marks = _marks_off(nodes) + new_marks
		_commit("Set Keys and Doors", state)


## Returns its index. Two nodes have one link at most.
func add_link(node: String, other: String) -> int:
	var all_links := links()
	for index: int in all_links.size():
		if all_links[index].slice(0, 2) in [[node, other], [other, node]]:
			return index
	var state := _state()
	state.links += [[node, other]]
	_commit("Add Link", state)
	return all_links.size()


## With no corridors it is a door.
func set_corridors(index: int, least: int, most: int) -> void:
	var state := _state()
	state.links[index] = links()[index].slice(0, 2) + ([least, most] if most != 0 else [])
	_commit("Set Corridors", state)


func remove_link(index: int) -> void:
	var state := _state()
	state.links = links().slice(0, index) + links().slice(index + 1)
	state.marks = _marks_off(links()[index].slice(0, 2))
	_commit("Remove Link", state)


func _state() -> Dictionary:
	return {"rooms": rooms(), "links": links(), "marks": marks(), "positions": positions()}


func _nodes_of(mark: Array) -> Array:
	return mark.slice(1, 2 if mark[0] == "key" else 3)


func _is_on(mark: Array, nodes: Array) -> bool:
	return _nodes_of(mark).size() == nodes.size() and _nodes_of(mark).all(nodes.has)


func _marks_off(nodes: Array) -> Array:
	return marks().filter(func(mark: Array) -> bool: return not _is_on(mark, nodes))


func _erase(node: String, state: Dictionary) -> void:
	for table: Dictionary in [state.rooms, state.positions]:
		table.erase(node)


func _free_place(wanted: Vector2, taken: Dictionary) -> Vector2:
	for place: Vector2 in taken.values():
		var apart := (place - wanted).abs() / SPACING
		if apart.x < 0.7 and apart.y < 0.7:
			return _free_place(wanted + SPACING * Vector2.DOWN, taken)
	return wanted


func _commit(action: String, state: Dictionary) -> void:
	var history := EditorInterface.get_editor_undo_redo()
	history.create_action(action, UndoRedo.MERGE_DISABLE, _generator)
	for property: String in state:
		history.add_do_property(plan, property, state[property])
		history.add_undo_property(plan, property, plan.get(property))
	history.commit_action()
