@tool
extends Control
## While files are dragged, lies over a place where dropping them adds rooms.

const Adding := preload("adding.gd")
const Look := preload("../look.gd")
const RoomList := preload("room_list.gd")

## A generator, a sampler or a room set.
var _holder: Object


func _init(holder: Object, over: Control, area: Rect2) -> void:
	_holder = holder
	size = area.size
	top_level = true
	over.add_child(self)
	global_position = over.global_position + area.position


func _notification(what: int) -> void:
	if what == NOTIFICATION_DRAG_END:
		queue_free()


func _draw() -> void:
	var accent := Look.color(&"accent_color")
	draw_rect(Rect2(Vector2.ZERO, size), Color(accent, 0.12))
	draw_rect(Rect2(Vector2.ZERO, size).grow(-1), accent, false, 2)


func _can_drop_data(_at: Vector2, _data: Variant) -> bool:
	return is_instance_valid(_holder)


func _drop_data(_at: Vector2, data: Variant) -> void:
	Adding.add(_holder, Adding.dragged(data))
	if _holder is Node:
		EditorInterface.get_selection().clear()
		EditorInterface.get_selection().add_node(_holder as Node)


## The rows of generators and samplers in the Scene dock, each as a node, a tree and an area. There
## Godot would make the scenes their children.
static func rows_in_dock() -> Array[Array]:
	var rows: Array[Array] = []
	for dock: Node in EditorInterface.get_base_control().find_children(
		"*", "SceneTreeDock", true, false
	):
		for tree: Tree in dock.find_children("*", "Tree", true, false):
			var item := tree.get_root() if tree.is_visible_in_tree() else null
			while item:
				var path: Variant = item.get_metadata(0)
				var node := tree.get_node_or_null(path) if path is NodePath else null
				var area := tree.get_item_area_rect(item).intersection(
					Rect2(Vector2.ZERO, tree.size)
				)
				if (node is AspGenerator or node is GDatalogSampler) and area.has_area():
					rows.append([node, tree, area])
				item = item.get_next_visible()
	return rows


## As much of each list of rooms as is in sight, in the same form.
static func lists_in_inspector() -> Array[Array]:
	var lists: Array[Array] = []
	var inspector := EditorInterface.get_inspector()
	for list: EditorProperty in inspector.get_tree().get_nodes_in_group(RoomList.GROUP):
		var area := list.get_global_rect().intersection(inspector.get_global_rect())
		if list.is_visible_in_tree() and area.has_area():
			area.position -= inspector.global_position
			lists.append([list.get_edited_object(), inspector, area])
	return lists
