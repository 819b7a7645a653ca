extends Node
## Prints the scene, in which no AspGenerator is left.


func _ready():
	print("RESULT extensions ", GDExtensionManager.get_loaded_extensions())
	for node in find_children("*", "", true, false):
		var groups = " ".join(node.get_groups().filter(func(group): return group == "doors"))
		print(
			(
				"RESULT %s %s %s %s"
				% [get_path_to(node), node.get_class(), node.get("position"), groups]
			)
		)
	print("RESULT found ", $AspGenerator == get_node("AspGenerator"))
	get_tree().quit()
