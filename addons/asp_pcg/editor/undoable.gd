@tool
extends RefCounted
## Edits that go into the editor's history.


## Sets properties as one step. Each of [param changes] is an object, a property and a value. The
## same step adds [param nodes] to [param parent], or to the root of the open scene.
static func change(
	title: String, changes: Array[Array], nodes: Array[Node] = [], parent: Node = null
) -> void:
	var root := EditorInterface.get_edited_scene_root()
	var holder := parent if parent else root
	var history := EditorInterface.get_editor_undo_redo()
	var context: Object = root if nodes else changes[0][0]
	history.create_action(title, UndoRedo.MERGE_DISABLE, context)
	for entry: Array in changes:
		var object: Object = entry[0]
		var property: StringName = entry[1]
		history.add_do_property(object, property, entry[2])
		history.add_undo_property(object, property, object.get(property))
	for node: Node in nodes:
		history.add_do_method(holder, &"add_child", node, true)
		history.add_do_property(node, &"owner", root)
		history.add_do_reference(node)
		history.add_undo_method(holder, &"remove_child", node)
	history.commit_action()


## Tells the user why nothing was done.
static func refuse(why: String) -> void:
	EditorInterface.get_editor_toaster().push_toast(why, EditorToaster.SEVERITY_WARNING)
