@tool
extends EditorPlugin
## Adds the panel, the drawing of door markers and the export step to the editor.

const RulePanel := preload("panel.gd")
const DoorOverlay := preload("markers/door_overlay.gd")
const DoorGizmos := preload("markers/door_gizmos.gd")
const Exporter := preload("exporter.gd")
const Moves := preload("rules/moves.gd")
const PANEL := preload("panel.tscn")
const TITLE := "ASP PCG"

var _panel: RulePanel
var _gizmos: DoorGizmos
var _exporter: Exporter
var _moves := Moves.new()


func _enter_tree() -> void:
	_panel = PANEL.instantiate()
	_gizmos = DoorGizmos.new()
	_exporter = Exporter.new()
	add_control_to_bottom_panel(_panel, TITLE)
	add_node_3d_gizmo_plugin(_gizmos)
	add_export_plugin(_exporter)
	EditorInterface.get_file_system_dock().files_moved.connect(_moves.note)
	set_force_draw_over_forwarding_enabled()
	get_undo_redo().history_changed.connect(_on_anything_edited)
	get_undo_redo().version_changed.connect(_on_anything_edited)


func _exit_tree() -> void:
	get_undo_redo().history_changed.disconnect(_on_anything_edited)
	get_undo_redo().version_changed.disconnect(_on_anything_edited)
	EditorInterface.get_file_system_dock().files_moved.disconnect(_moves.note)
	remove_export_plugin(_exporter)
	remove_node_3d_gizmo_plugin(_gizmos)
	remove_control_from_bottom_panel(_panel)
	_panel.free()


func _get_plugin_name() -> String:
	return TITLE


func _handles(object: Object) -> bool:
	return object.get_class() in ["AspGenerator", "GDatalogSampler", "AspProgram", "AspPlan"]


# The panel keeps its node when another is selected, so that rooms can be edited beside it.
func _edit(object: Object) -> void:
	if object is Resource:
		_panel.open(object as Resource)
	elif object is Node:
		_panel.edit(object)


func _make_visible(visible: bool) -> void:
	if visible:
		make_bottom_panel_item_visible(_panel)


func _save_external_data() -> void:
	_panel.rules.save_all()


func _get_unsaved_status(for_scene: String) -> String:
	var files := _panel.rules.unsaved_files()
	if files.is_empty() or not for_scene.is_empty():
		return ""
	return "Save changes to these rule files?\n" + "\n".join(files)


func _forward_canvas_force_draw_over_viewport(overlay: Control) -> void:
	DoorOverlay.draw(overlay)


func _on_anything_edited() -> void:
	_panel.refresh()
	update_overlays()
	_gizmos.refresh()
