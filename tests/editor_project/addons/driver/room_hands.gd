@tool
extends "hands.gd"
## Makes room scenes, and works the tools for them.


func tools():
	var plugins = get_parent().get_parent().find_children("*", "EditorPlugin", true, false)
	return plugins.filter(func(plugin): return "_tools" in plugin)[0]._tools


func sides():
	return tools().room.markers().map(func(marker): return marker.side)


func save(path, children):
	var is_3d = children.any(func(child): return child is Node3D)
	var root = Node3D.new() if is_3d else Node2D.new()
	root.name = path.get_file().get_basename().capitalize()
	for child in children:
		root.add_child(child, true)
	for child in root.find_children("*", "", true, false):
		child.owner = root
	var scene = PackedScene.new()
	scene.pack(root)
	root.free()
	ResourceSaver.save(scene, path)


func new_scene(path, children):
	save(path, children)
	await open_scene(path, "2D")


## As the Scene dock adds a node.
func create(child, parent):
	var manager = EditorInterface.get_editor_undo_redo()
	manager.create_action("Create Node", UndoRedo.MERGE_DISABLE, node("."))
	manager.add_do_method(parent, "add_child", child, true)
	manager.add_do_method(child, "set_owner", node("."))
	manager.add_do_reference(child)
	manager.add_undo_method(parent, "remove_child", child)
	manager.commit_action()
	await frames(5)


func change(object, property, value):
	load("res://addons/asp_pcg/editor/undoable.gd").change(
		"Set", [[object, property, value]] as Array[Array]
	)
	await frames(3)


func row_of(target):
	for row in load("res://addons/asp_pcg/editor/rooms/drop_zone.gd").rows_in_dock():
		if row[0] == target:
			return row[1].global_position + row[2].get_center()
	return Vector2.ZERO


## Drags files as the FileSystem dock does, and lets go at `point`.
func drop(files, point):
	var dock = EditorInterface.get_file_system_dock()
	dock.force_drag(
		{"type": "files_and_dirs", "files": PackedStringArray(files), "from": dock}, null
	)
	await frames(3)
	point_at(point)
	var release = InputEventMouseButton.new()
	release.button_index = MOUSE_BUTTON_LEFT
	release.position = point
	get_viewport().push_input(release)
	await settle()


## That above the viewport which is in sight.
func toolbar_button(title):
	var buttons = EditorInterface.get_base_control().find_children(title, "Button", true, false)
	return buttons.filter(func(button): return button.is_visible_in_tree())[0]
