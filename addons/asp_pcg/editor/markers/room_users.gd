@tool
extends RefCounted
## Finds how a scene is used as a room, which the scene itself does not know.

const NodeRooms := preload("../node_rooms.gd")
const ProjectFiles := preload("../project_files.gd")
const HOLDERS: Array[String] = ["tscn", "scn", "tres", "res"]

## By the path of a scene: its [code]room[/code], and the [code]cell_size[/code] and
## [code]centered[/code] of the builder if that is known.
var _uses: Dictionary[String, Dictionary] = {}


## Takes in the rooms of a node of the open scene, saved or not.
func note(node: Node) -> void:
	var builder := NodeRooms.builder()
	var grid := {}
	if builder:
		grid = {"cell_size": builder.get(&"cell_size"), "centered": builder.get(&"centered")}
	_note_all(NodeRooms.of(node), grid)


## It is empty if no use is known. With [param search], the project's files are looked through once.
func use_of(path: String, search: bool) -> Dictionary:
	if search and path and path not in _uses:
		_uses[path] = {}
		for file: String in ProjectFiles.under("res://"):
			if file.get_extension() in HOLDERS and _uses[path].is_empty() and _depends(file, path):
				_read(load(file))
	return _uses.get(path, {})


func _depends(file: String, path: String) -> bool:
	return Array(ResourceLoader.get_dependencies(file)).any(
		func(entry: String) -> bool: return path in entry.split("::")
	)


func _read(file: Resource) -> void:
	var scene := file as PackedScene
	if scene == null:
		_note_all(NodeRooms.of(file) if file is AspRoomSet else [file], {})
		return
	var state := scene.get_state()
	var rooms := []
	var grids: Array[Dictionary] = []
	for node: int in state.get_node_count():
		var stored := {}
		for index: int in state.get_node_property_count(node):
			stored[str(state.get_node_property_name(node, index))] = state.get_node_property_value(
				node, index
			)
		var type := state.get_node_type(node)
		if type.begins_with("AspLevelBuilder"):
			var usual: Vector2 = ClassDB.class_get_property_default_value(type, &"cell_size")
			grids.append(
				{
					"cell_size": stored.get("cell_size", usual),
					"centered": stored.get("centered", false)
				}
			)
		if stored.get("rooms") is Array:
			rooms.append_array(stored.rooms)
	_note_all(rooms, grids[0] if grids.size() == 1 else {})


func _note_all(rooms: Array, grid: Dictionary) -> void:
	for room: Variant in rooms:
		if room is AspRoom and room.scene:
			_uses[room.scene.resource_path] = grid.merged({"room": room})
