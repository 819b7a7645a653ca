@tool
extends RefCounted
## Builds a level or a world into the open scene, as one step that can be undone.

const StandIn := preload("stand_in.gd")
const Parts := preload("../world/parts.gd")
const BUILT := Parts.BUILT
## The builder's metadata that keeps the baked [AspLevel] for the game.
const LEVEL := &"asp_level"
## The metadata of a plain block that stands for a door or a wall with no scene.
const STAND_IN := &"asp_stand_in"
## The metadata of a node that the builder added to a room, such as the side of a doorway.
const ADDED := &"asp_added"
## The metadata of a room while it is being baked, if its nodes differ from its scene's.
const CHANGED := &"_asp_changed"
## The properties that a 2D builder takes from the rooms that it builds.
const TAKEN: Array[StringName] = [&"isometric", &"y_sort_enabled"]


## The builders of the open scene whose children would be saved with it.
static func builders() -> Array[Node]:
	var root := EditorInterface.get_edited_scene_root()
	var found: Array[Node] = []
	for node: Node in _saved_with(root, root) if root else []:
		if node is AspLevelBuilder2D or node is AspLevelBuilder3D:
			found.append(node)
	return found


## Replaces what [param builder] built before. If it cannot, it prints why and returns false.
static func bake(level: AspLevel, builder: Node) -> bool:
	var copy := StandIn.of(builder)
	copy.set(&"y_sort_enabled", builder.get(&"y_sort_enabled"))
	var pieces := _pieces(level, copy)
	var settings := {}
	for property: StringName in TAKEN if builder is Node2D else []:
		settings[property] = copy.get(property)
	copy.free()
	if pieces:
		put("Bake Level", builder, pieces, LEVEL, level, settings)
	return not pieces.is_empty()


## Puts [param pieces] in the place of what [param builder] has, and keeps [param source] in its
## metadata [param key]. It also gives the builder these [param settings].
static func put(
	title: String,
	builder: Node,
	pieces: Array[Node],
	key: StringName,
	source: Resource,
	settings := {}
) -> void:
	var root := EditorInterface.get_edited_scene_root()
	var history := EditorInterface.get_editor_undo_redo()
	history.create_action(title, UndoRedo.MERGE_DISABLE, builder)
	for piece: Node in pieces:
		history.add_undo_method(builder, &"remove_child", piece)
	for old: Node in builder.get_children():
		if old.has_meta(BUILT):
			history.add_do_method(builder, &"remove_child", old)
			history.add_undo_method(builder, &"add_child", old, true)
			history.add_undo_method(builder, &"move_child", old, old.get_index())
			history.add_undo_reference(old)
			for node: Node in _saved_with(root, old):
				history.add_undo_property(node, &"owner", root)
	for piece: Node in pieces:
		history.add_do_method(builder, &"add_child", piece, true)
		for part: Node in _with_parts(piece):
			history.add_do_property(part, &"owner", root)
			if part.has_meta(CHANGED):
				# Godot saves changes below an instance only if its children are editable.
				part.remove_meta(CHANGED)
				history.add_do_method(root, &"set_editable_instance", part, true)
				part.set_display_folded(true)
		history.add_do_reference(piece)
	for property: StringName in settings:
		history.add_do_property(builder, property, settings[property])
		history.add_undo_property(builder, property, builder.get(property))
	history.add_do_method(builder, &"set_meta", key, source)
	if builder.has_meta(key):
		history.add_undo_method(builder, &"set_meta", key, builder.get_meta(key))
	else:
		history.add_undo_method(builder, &"remove_meta", key)
	history.commit_action()


static func _pieces(level: AspLevel, builder: Node) -> Array[Node]:
	var pieces: Array[Node] = []
	if builder.call(&"build", level):
		if builder.get_children().all(_can_be_saved):
			pieces = builder.get_children()
			pieces.map(builder.remove_child)
		else:
			push_error("cannot bake the level: save each room, door and wall scene as a file")
	return pieces


## What was built, and all under it that no scene file holds.
static func _with_parts(piece: Node) -> Array:
	var parts := [piece] + ([] if piece.scene_file_path else piece.get_children())
	var below := piece.find_children("*", "", true, false)
	return (
		parts
		+ below.filter(func(node: Node) -> bool: return node.has_meta(ADDED) and not node.owner)
	)


static func _is_storey(piece: Node) -> bool:
	return str(piece.get_meta(BUILT)).begins_with("Storey")


static func _can_be_saved(built: Node) -> bool:
	if _is_storey(built):
		return built.get_children().all(_can_be_saved)
	return built.has_meta(STAND_IN) or not built.scene_file_path.is_empty()


## The nodes from [param top] down that belong to the scene of [param root].
static func _saved_with(root: Node, top: Node) -> Array:
	var nodes: Array = [top] + top.find_children("*", "", true, false)
	return nodes.filter(func(node: Node) -> bool: return node == root or node.owner == root)
