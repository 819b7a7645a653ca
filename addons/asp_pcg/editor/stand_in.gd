@tool
extends RefCounted
## Copies a node for work that must not touch it.


## A node of the same class and settings, with no script, children or connections.
static func of(node: Node) -> Node:
	var copy: Node = ClassDB.instantiate(node.get_class())
	for property: Dictionary in ClassDB.class_get_property_list(node.get_class(), true):
		if property.usage & PROPERTY_USAGE_STORAGE:
			copy.set(property.name, node.get(property.name))
	return copy
