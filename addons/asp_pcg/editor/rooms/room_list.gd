@tool
extends EditorProperty
## The rooms of a node or of a room set, in the inspector.

const Look := preload("../look.gd")
const AspRoomDialogs := preload("room_dialogs.gd")
const AspRoomRow := preload("room_row.gd")
const Undoable := preload("../undoable.gd")
const ROW := preload("room_row.tscn")
const DIALOGS := preload("room_dialogs.tscn")
const GROUP := &"asp_room_lists"

var _rows := VBoxContainer.new()
var _hint := Label.new()
var _menu := MenuButton.new()
var _dialogs: AspRoomDialogs = DIALOGS.instantiate()
## What the menu offers, by caption.
var _actions: Dictionary[String, Callable] = {
	"New Rooms...": _dialogs.ask_for_copies,
	"Scenes...": _dialogs.ask_for_scenes,
	"A Folder...": _dialogs.ask_for_folder,
	"An Empty Room": _add_empty,
	"Save as Shared Set...": _dialogs.ask_for_set,
}


func _init() -> void:
	_menu.name = "Add"
	_menu.text = "Add"
	_menu.flat = false
	_menu.icon = Look.icon(&"Add")
	_menu.about_to_popup.connect(_fill_menu)
	_menu.get_popup().index_pressed.connect(
		func(index: int) -> void: _actions.values()[index].call()
	)
	_rows.name = "Rows"
	_hint.text = "Drop scenes or a folder here."
	_hint.self_modulate.a = 0.6
	_hint.clip_text = true
	_hint.horizontal_alignment = HORIZONTAL_ALIGNMENT_CENTER
	var below := VBoxContainer.new()
	below.add_child(_rows)
	below.add_child(_hint)
	for part: Node in [_menu, below, _dialogs]:
		add_child(part)
	set_bottom_editor(below)


func _ready() -> void:
	add_to_group(GROUP)
	# A room does not tell when its flags or its scene change.
	EditorInterface.get_editor_undo_redo().version_changed.connect(_update_property)


func _update_property() -> void:
	if not is_instance_valid(get_edited_object()):
		return
	_dialogs.holder = get_edited_object()
	if _rooms() != _rows.get_children().map(func(row: AspRoomRow) -> AspRoom: return row.room):
		for old: Node in _rows.get_children():
			_rows.remove_child(old)
			old.queue_free()
		for room: AspRoom in _rooms():
			var row: AspRoomRow = ROW.instantiate()
			row.room = room
			row.removed.connect(_remove.bind(_rows.get_child_count()))
			Look.scale_minimum_sizes(row)
			_rows.add_child(row)
	for row: AspRoomRow in _rows.get_children():
		row.refresh()


func _rooms() -> Array[AspRoom]:
	return get_edited_object().get(&"rooms")


func _fill_menu() -> void:
	var popup := _menu.get_popup()
	popup.clear()
	for caption: String in _actions:
		popup.add_item(caption)
	popup.set_item_disabled(0, _dialogs.models().is_empty())
	popup.set_item_disabled(-1, get_edited_object() is not Node or _rooms().is_empty())


func _add_empty() -> void:
	var room := AspRoom.new()
	Undoable.change("Add Room", [[get_edited_object(), &"rooms", _rooms() + [room]]])
	EditorInterface.edit_resource.call_deferred(room)


func _remove(index: int) -> void:
	var rooms := _rooms().duplicate()
	rooms.remove_at(index)
	Undoable.change("Remove Room", [[get_edited_object(), &"rooms", rooms]])
