@tool
extends HBoxContainer
## One room of a list: its picture, its name and its flags.

signal removed

const Look := preload("../look.gd")
const NodeRooms := preload("../node_rooms.gd")
const AspRoomCamera := preload("room_camera.gd")
const Undoable := preload("../undoable.gd")

## It is null for an empty slot.
var room: AspRoom

var _camera: AspRoomCamera


func _ready() -> void:
	EditorInterface.get_resource_filesystem().filesystem_changed.connect(refresh)


func refresh() -> void:
	var scene := room.scene if room else null
	%Title.text = NodeRooms.id_of(room) if room and NodeRooms.id_of(room) else "(no name)"
	%Title.disabled = room == null
	%Flags.editable = room != null
	if room and not %Flags.has_focus():
		%Flags.text = ", ".join(room.flags)
	%Picture.disabled = scene == null or scene.is_built_in()
	if %Picture.disabled or not scene.can_instantiate():
		%Picture.icon = Look.icon(&"PackedScene")
	elif AspRoomCamera.kept(scene):
		%Picture.icon = AspRoomCamera.kept(scene)
	elif _camera == null and DisplayServer.get_name() != "headless":
		_camera = AspRoomCamera.new(scene)
		_camera.taken.connect(%Picture.set_button_icon)
		add_child(_camera)


func _on_picture_pressed() -> void:
	EditorInterface.open_scene_from_path.call_deferred(room.scene.resource_path)


func _on_title_pressed() -> void:
	EditorInterface.edit_resource.call_deferred(room)


func _on_flags_entered() -> void:
	var flags := PackedStringArray()
	for flag: String in %Flags.text.split(","):
		if flag.strip_edges():
			flags.append(flag.strip_edges())
	if room and flags != room.flags:
		Undoable.change("Set Flags", [[room, &"flags", flags]])


func _on_remove_pressed() -> void:
	removed.emit()
