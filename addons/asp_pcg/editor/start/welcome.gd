@tool
extends VBoxContainer
## Offers the examples.

signal chosen

const Example := preload("example.gd")


func _on_example_pressed(dimension: String) -> void:
	chosen.emit()
	Example.create(dimension)
