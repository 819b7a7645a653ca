@tool
extends EditorInspectorPlugin
## Gives rooms, bounds, adjoining and pins editors of their own.

const AspForms := preload("forms.gd")
const RoomList := preload("../rooms/room_list.gd")
const Table := preload("table.gd")


func _can_handle(object: Object) -> bool:
	return object is AspGenerator or object is GDatalogSampler or object is AspRoomSet


func _parse_property(
	object: Object,
	_type: Variant.Type,
	property: String,
	_hint: PropertyHint,
	_hint_text: String,
	_usage: int,
	_wide: bool
) -> bool:
	if property == "rooms":
		add_property_editor(property, RoomList.new())
		return true
	var form := AspForms.of(object, property)
	# What a form cannot show is left to Godot's editor, where it can be mended.
	if form == null or null in form.rows(object.get(property)):
		return false
	add_property_editor(property, Table.new(form))
	return true
