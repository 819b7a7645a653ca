@tool
extends Node
## What the viewports offer for a room's scene: its cells, its markers, and Add Doors.

const AddDoors := preload("add_doors.gd")
const DoorGizmos := preload("door_gizmos.gd")
const AspOpenRoom := preload("open_room.gd")
const TOOLBARS: Array[EditorPlugin.CustomControlContainer] = [
	EditorPlugin.CONTAINER_CANVAS_EDITOR_MENU, EditorPlugin.CONTAINER_SPATIAL_EDITOR_MENU
]

var room := AspOpenRoom.new()

var _gizmos := DoorGizmos.new(room)
var _buttons: Array[Button] = []

@onready var _plugin: EditorPlugin = get_parent()


func _ready() -> void:
	_plugin.add_node_3d_gizmo_plugin(_gizmos)
	for toolbar: EditorPlugin.CustomControlContainer in TOOLBARS:
		var button := Button.new()
		button.name = "AddDoors"
		button.text = "Add Doors"
		button.tooltip_text = "Put a door marker on each bare side, or one back onto its wall."
		button.theme_type_variation = &"FlatButton"
		button.pressed.connect(add_doors)
		_buttons.append(button)
		_plugin.add_control_to_container(toolbar, button)
	get_tree().node_added.connect(_on_node_added)
	refresh()


func _exit_tree() -> void:
	_plugin.remove_node_3d_gizmo_plugin(_gizmos)
	for index: int in TOOLBARS.size():
		_plugin.remove_control_from_container(TOOLBARS[index], _buttons[index])
		_buttons[index].free()


func add_doors() -> void:
	AddDoors.to(room)


## Catches up with the open scene.
func refresh() -> void:
	room.update()
	for button: Button in _buttons:
		button.visible = room.could_be_room()
	_gizmos.refresh()
	_plugin.update_overlays()


## The defaults of the classes keep the meaning of saved scenes, so only a node that is made in the
## editor gets the better ones. Unlike a loaded node, it has no owner as it enters the tree.
func _on_node_added(node: Node) -> void:
	var is_marker := node is AspDoorMarker2D or node is AspDoorMarker3D
	if not (is_marker or node is AspLevelBuilder2D or node is AspLevelBuilder3D):
		return
	if node.owner or node.is_node_ready() or not node.is_part_of_edited_scene():
		return
	# Nor has one that is pasted.
	for property: Dictionary in ClassDB.class_get_property_list(node.get_class(), true):
		var usual: Variant = ClassDB.class_get_property_default_value(
			node.get_class(), property.name
		)
		if property.usage & PROPERTY_USAGE_STORAGE and node.get(property.name) != usual:
			return
	if not node.get(&"position") and node != EditorInterface.get_edited_scene_root():
		node.set(&"automatic" if is_marker else &"stand_ins", true)
