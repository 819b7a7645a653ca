class_name Title
extends CanvasLayer
## The title screen: the choice of generator, and the seed.

signal started(mode: FloorPlan.Mode, typed_seed: String)

const GALLERY := "res://gallery/gallery.tscn"

@onready var seed_field: LineEdit = %Seed


func _ready() -> void:
	%Solved.grab_focus()


func _on_visibility_changed() -> void:
	if visible:
		%Solved.grab_focus()


func _on_mode_pressed(mode: FloorPlan.Mode) -> void:
	started.emit(mode, seed_field.text.strip_edges())


func _on_gallery_pressed() -> void:
	get_tree().change_scene_to_file(GALLERY)


func _on_quit_pressed() -> void:
	get_tree().quit()
