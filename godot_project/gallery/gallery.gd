class_name Gallery
extends Control
## Shows one exhibit at a time, and leads back to the game.

## In the order of the tabs.
@export var exhibits: Array[PackedScene]

var exhibit: Exhibit


func _ready() -> void:
	for tab: Button in %Tabs.get_children():
		tab.pressed.connect(open.bind(tab.get_index()))
	open(0)


func _unhandled_input(event: InputEvent) -> void:
	if event.is_action_pressed(&"ui_cancel"):
		leave()


func open(index: int) -> void:
	if exhibit:
		%Hall.remove_child(exhibit)
		exhibit.queue_free()
	var tab: Button = %Tabs.get_child(index)
	tab.button_pressed = true
	tab.grab_focus()
	exhibit = exhibits[index].instantiate()
	%Hall.add_child(exhibit)
	exhibit.show_rules(%Rules.button_pressed)


func leave() -> void:
	get_tree().change_scene_to_file(ProjectSettings.get_setting("application/run/main_scene"))


func _on_rules_toggled(on: bool) -> void:
	exhibit.show_rules(on)
