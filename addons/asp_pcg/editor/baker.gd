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
## The property that holds the tiles, for each class whose walls a builder opens.
const TILES: Dictionary[String, StringName] = {"TileMapLayer": &"tile_map_data", "GridMap": &"data"}
## The metadata of a piece while it is being baked, if its tiles differ from its scene's.
const OPENED := &"_asp_opened"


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
	var pieces := _pieces(level, builder)
	if pieces:
		put("Bake Level", builder, pieces, LEVEL, level)
	return not pieces.is_empty()


## Puts [param pieces] in the place of what [param builder] has, and keeps [param source] in its
## metadata [param key].
static func put(
	title: String, builder: Node, pieces: Array[Node], key: StringName, source: Resource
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
			if part.has_meta(OPENED):
				# Godot saves changes below an instance only if its children are editable.
				part.remove_meta(OPENED)
				history.add_do_method(root, &"set_editable_instance", part, true)
				part.set_display_folded(true)
		history.add_do_reference(piece)
	history.add_do_method(builder, &"set_meta", key, source)
	if builder.has_meta(key):
		history.add_undo_method(builder, &"set_meta", key, builder.get_meta(key))
	else:
		history.add_undo_method(builder, &"remove_meta", key)
	history.commit_action()


static func _pieces(level: AspLevel, builder: Node) -> Array[Node]:
	var pieces: Array[Node] = []
	var site := StandIn.of(builder)
	if site.call(&"build", level):
		var built := site.get_children()
		if built.all(_can_be_saved):
			pieces.assign(built.map(_as_instance))
		else:
			push_error("cannot bake the level: save each room, door and wall scene as a file")
	site.free()
	return pieces


## What was built, and unless that is an instance of a scene, its children.
static func _with_parts(piece: Node) -> Array:
	return [piece] + ([] if piece.scene_file_path else piece.get_children())


static func _is_storey(piece: Node) -> bool:
	return str(piece.get_meta(BUILT)).begins_with("Storey")


static func _can_be_saved(built: Node) -> bool:
	if _is_storey(built):
		return built.get_children().all(_can_be_saved)
	return built.has_meta(STAND_IN) or not built.scene_file_path.is_empty()


## Only an instance with an edit state goes on following its scene file once it is saved.
static func _as_instance(built: Node) -> Node:
	if _is_storey(built):
		var storey: Node = ClassDB.instantiate(built.get_class())
		storey.name = built.name
		storey.set_meta(BUILT, built.get_meta(BUILT))
		for part: Node in built.get_children():
			storey.add_child(_as_instance(part))
		return storey
	if built.has_meta(STAND_IN):
		return built.duplicate()
	var scene: PackedScene = load(built.scene_file_path)
	var piece := scene.instantiate(PackedScene.GEN_EDIT_STATE_INSTANCE)
	piece.name = built.name
	piece.set(&"transform", built.get(&"transform"))
	piece.set_meta(BUILT, built.get_meta(BUILT))
	for map: Node in [built] + built.find_children("*"):
		var tiles: StringName = TILES.get(map.get_class(), &"")
		var own := piece.get_node(built.get_path_to(map))
		if tiles and own.get(tiles) != map.get(tiles):
			own.set(tiles, map.get(tiles))
			piece.set_meta(OPENED, true)
	return piece


## The nodes from [param top] down that belong to the scene of [param root].
static func _saved_with(root: Node, top: Node) -> Array:
	var nodes: Array = [top] + top.find_children("*", "", true, false)
	return nodes.filter(func(node: Node) -> bool: return node == root or node.owner == root)
