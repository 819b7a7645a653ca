class_name Spawner
extends Marker2D
## A spot where an enemy or a pickup can appear. The rules decide which.

## The scene for each name that the rules use.
@export var scenes: Dictionary[StringName, PackedScene] = {}


func spawn(kind: StringName) -> Node2D:
	var node: Node2D = scenes[kind].instantiate()
	add_child(node)
	return node
