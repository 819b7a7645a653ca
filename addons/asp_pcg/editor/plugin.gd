@tool
extends EditorPlugin
## Adds the panel, the inspector's editors, the tools for rooms and worlds, and the export step.

const AspRulePanel := preload("panel.gd")
const DoorOverlay := preload("markers/door_overlay.gd")
const DropZone := preload("rooms/drop_zone.gd")
const AspExporter := preload("exporter.gd")
const AspInspector := preload("inspector/inspector.gd")
const Moves := preload("rules/moves.gd")
const AspRoomTools := preload("markers/room_tools.gd")
const AspWelcome := preload("start/welcome.gd")
const AspWorldTools := preload("world/world_tools.gd")
const PANEL := preload("panel.tscn")
const WELCOME := preload("start/welcome.tscn")
const TITLE := "ASP PCG"
## The metadata of the engine by which an [AspRoom] learns that it must read its scene again.
const FILE_CHANGES := &"_asp_file_changes"

var _panel: AspRulePanel
var _tools: AspRoomTools
var _world_tools: AspWorldTools
var _exporter: AspExporter
var _inspector: AspInspector
var _moves := Moves.new()


func _enter_tree() -> void:
	_panel = PANEL.instantiate()
	_tools = AspRoomTools.new()
	_world_tools = AspWorldTools.new()
	_exporter = AspExporter.new()
	_inspector = AspInspector.new()
	add_control_to_bottom_panel(_panel, TITLE)
	add_child(_tools)
	add_child(_world_tools)
	add_export_plugin(_exporter)
	add_inspector_plugin(_inspector)
	add_tool_submenu_item(TITLE, _menu())
	set_force_draw_over_forwarding_enabled()
	_on_files_changed()
	for connection: Array in _connections():
		connection[0].connect(connection[1])


func _exit_tree() -> void:
	for connection: Array in _connections():
		connection[0].disconnect(connection[1])
	Engine.remove_meta(FILE_CHANGES)
	remove_tool_menu_item(TITLE)
	remove_inspector_plugin(_inspector)
	remove_export_plugin(_exporter)
	_world_tools.free()
	_tools.free()
	remove_control_from_bottom_panel(_panel)
	_panel.free()


func _notification(what: int) -> void:
	if (
		what == NOTIFICATION_DRAG_BEGIN
		and DropZone.Adding.dragged(get_viewport().gui_get_drag_data())
	):
		_offer_drop_zones.call_deferred()


func _enable_plugin() -> void:
	_welcome.call_deferred()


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
		_note_rooms.call_deferred()


func _make_visible(visible: bool) -> void:
	if visible:
		make_bottom_panel_item_visible(_panel)


func _save_external_data() -> void:
	# An editor that a script quits still asks, after the panel is gone.
	if is_instance_valid(_panel):
		_panel.rules.save_all()


func _get_unsaved_status(for_scene: String) -> String:
	var files := _panel.rules.unsaved_files()
	if files.is_empty() or not for_scene.is_empty():
		return ""
	return "Save changes to these rule files?\n" + "\n".join(files)


func _forward_canvas_force_draw_over_viewport(overlay: Control) -> void:
	DoorOverlay.draw(overlay, _tools.room)
	DoorOverlay.list_faults(overlay, _world_tools.preview.problems)


func _forward_3d_force_draw_over_viewport(overlay: Control) -> void:
	DoorOverlay.explain(overlay, _tools.room)


func _connections() -> Array[Array]:
	return [
		[get_undo_redo().history_changed, _on_anything_edited],
		[get_undo_redo().version_changed, _on_anything_edited],
		[EditorInterface.get_file_system_dock().files_moved, _moves.note],
		[EditorInterface.get_resource_filesystem().filesystem_changed, _on_files_changed],
		[EditorInterface.get_resource_filesystem().resources_reimported, _on_files_changed],
		[resource_saved, _on_files_changed],
		[scene_saved, _on_files_changed],
		[scene_changed, _on_scene_changed],
	]


func _menu() -> PopupMenu:
	var menu := PopupMenu.new()
	var actions := {"Create an Example...": _welcome, "Add Doors to This Room": _tools.add_doors}
	for caption: String in actions:
		menu.add_item(caption)
	menu.index_pressed.connect(func(index: int) -> void: actions.values()[index].call())
	return menu


func _welcome() -> void:
	var dialog := AcceptDialog.new()
	var welcome: AspWelcome = WELCOME.instantiate()
	dialog.name = "AspWelcome"
	dialog.title = TITLE
	dialog.ok_button_text = "Not Now"
	dialog.add_child(welcome)
	welcome.chosen.connect(dialog.hide)
	EditorInterface.popup_dialog_centered(dialog)
	dialog.visibility_changed.connect(dialog.queue_free)


func _on_anything_edited() -> void:
	_panel.refresh()
	_note_rooms()
	_tools.refresh()
	_world_tools.refresh()


func _on_files_changed(_what: Variant = null) -> void:
	Engine.set_meta(FILE_CHANGES, Time.get_ticks_usec())


func _note_rooms() -> void:
	if _panel.node:
		_tools.room.users.note(_panel.node)


func _on_scene_changed(root: Node) -> void:
	_panel.return_to(root)
	_tools.refresh()
	_world_tools.refresh()


func _offer_drop_zones() -> void:
	if not get_viewport().gui_is_dragging():
		return
	for place: Array in DropZone.rows_in_dock() + DropZone.lists_in_inspector():
		DropZone.new(place[0], place[1], place[2])
	if _panel.node and _panel.is_visible_in_tree():
		DropZone.new(_panel.node, _panel, Rect2(Vector2.ZERO, _panel.size))
