@tool
extends Node
## Asks for the scenes, the folder or the names of new rooms, and for the file of a room set.

const Adding := preload("adding.gd")
const NodeRooms := preload("../node_rooms.gd")

## The node or the room set that gets the rooms.
var holder: Object


func ask_for_scenes() -> void:
	%Scenes.popup_centered_ratio(0.5)


func ask_for_folder() -> void:
	%Folder.popup_centered_ratio(0.5)


func ask_for_set() -> void:
	%Set.current_file = "rooms.tres"
	%Set.popup_centered_ratio(0.5)


func ask_for_copies() -> void:
	%Model.clear()
	for room: AspRoom in models():
		%Model.add_item(NodeRooms.id_of(room))
	# A room with no flags is the likeliest to be an ordinary one.
	%Model.select(
		maxi(models().find_custom(func(room: AspRoom) -> bool: return room.flags.is_empty()), 0)
	)
	%Copies.popup_centered()
	%Names.grab_focus()


## The rooms that can be copied.
func models() -> Array[AspRoom]:
	return NodeRooms.of(holder).filter(
		func(room: AspRoom) -> bool: return room.scene != null and not room.scene.is_built_in()
	)


## Opens each scene with its tiles selected, and leaves the first in front.
static func _open_to_paint(paths: PackedStringArray) -> void:
	var tree := Engine.get_main_loop() as SceneTree
	for path: String in paths + paths.slice(0, 1):
		await tree.create_timer(0.1).timeout
		EditorInterface.open_scene_from_path(path)
		await tree.create_timer(0.1).timeout
		var root := EditorInterface.get_edited_scene_root()
		EditorInterface.set_main_screen_editor("3D" if root is Node3D else "2D")
		var maps := root.find_children("*", "TileMapLayer") + root.find_children("*", "GridMap")
		if maps:
			EditorInterface.get_selection().clear()
			EditorInterface.get_selection().add_node(maps[0])
			EditorInterface.edit_node(maps[0])


func _on_files_selected(paths: PackedStringArray) -> void:
	Adding.add(holder, paths)


func _on_folder_selected(path: String) -> void:
	Adding.add(holder, [path])


func _on_set_selected(path: String) -> void:
	Adding.save_as_set(holder as Node, path)


func _on_copies_confirmed() -> void:
	var names: Array[String] = []
	for title: String in %Names.text.split(","):
		if title.strip_edges():
			names.append(title.strip_edges().to_snake_case())
	if names.is_empty():
		return
	var paths := Adding.add_copies(holder, models()[%Model.selected], names)
	if paths:
		%Copies.hide()
		_open_to_paint(paths)
