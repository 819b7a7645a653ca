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
var _bars: Array[Control] = []

@onready var _plugin: EditorPlugin = get_parent()


func _ready() -> void:
	_plugin.add_node_3d_gizmo_plugin(_gizmos)
	for toolbar: EditorPlugin.CustomControlContainer in TOOLBARS:
		_bars.append(_new_bar())
		_plugin.add_control_to_container(toolbar, _bars[-1])
	get_tree().node_added.connect(_on_node_added)
	refresh()


func _exit_tree() -> void:
	_plugin.remove_node_3d_gizmo_plugin(_gizmos)
	for index: int in TOOLBARS.size():
		_plugin.remove_control_from_container(TOOLBARS[index], _bars[index])
		_bars[index].free()


func add_doors() -> void:
	AddDoors.to(room)


## Catches up with the open scene.
func refresh() -> void:
	room.update()
	for bar: Control in _bars:
		bar.visible = room.could_be_room()
		(bar.get_node(^"Parts") as Button).set_pressed_no_signal(room.shows_parts)
	_gizmos.refresh()
	_plugin.update_overlays()


func _new_bar() -> Control:
	var bar := HBoxContainer.new()
	var doors := _add_button(
		bar,
		"Add Doors",
		"Put a door marker in each opening, or on each bare side, or back onto its wall."
	)
	doors.pressed.connect(add_doors)
	var parts := _add_button(
		bar, "Parts", "Show what was taken for floor, wall, obstacle, prop and air."
	)
	parts.toggle_mode = true
	parts.toggled.connect(_on_parts_toggled)
	return bar


func _add_button(bar: Control, caption: String, tooltip: String) -> Button:
	var button := Button.new()
	button.name = caption.to_pascal_case()
	button.text = caption
	button.tooltip_text = tooltip
	button.theme_type_variation = &"FlatButton"
	bar.add_child(button)
	return button


func _on_parts_toggled(shown: bool) -> void:
	room.shows_parts = shown
	refresh()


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
