@tool
extends Button
## A button with an icon of the editor's theme, which a scene cannot store.

const Look := preload("look.gd")

@export var editor_icon: StringName


func _notification(what: int) -> void:
	if what == NOTIFICATION_THEME_CHANGED and not is_part_of_edited_scene():
		icon = Look.icon(editor_icon)
