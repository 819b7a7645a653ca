@tool
extends RefCounted
## Adds scenes and files to a list of rooms, with the settings that their scenes suggest.

const NodeRooms := preload("../node_rooms.gd")
const ProjectFiles := preload("../project_files.gd")
const Sizing := preload("sizing.gd")
const Undoable := preload("../undoable.gd")
const EXTENSIONS: Array[String] = ["tscn", "scn", "tres", "res"]


## The paths in the data of a drag, if any of them can hold rooms.
static func dragged(data: Variant) -> PackedStringArray:
	var paths := PackedStringArray()
	if data is Dictionary and str(data.get("type")).begins_with("files"):
		for path: String in data.files:
			if path.ends_with("/") or path.get_extension() in EXTENSIONS:
				paths.append(path)
	return paths


## Takes scenes, room files, a room set and folders. It is one step to undo.
static func add(owner: Object, paths: PackedStringArray) -> void:
	var known := NodeRooms.of(owner)
	var rooms: Array[AspRoom] = owner.get(&"rooms").duplicate()
	var fresh: Array[AspRoom] = []
	var changes: Array[Array] = []
	for file: Resource in _load_all(paths):
		var taken := (known + rooms).filter(is_instance_valid)
		if file is AspRoomSet and owner is Node:
			changes.append([owner, &"shared_rooms", file])
		elif file is AspRoom and file not in taken:
			rooms.append(file)
		elif (
			file is PackedScene
			and not taken.any(func(room: AspRoom) -> bool: return room.scene == file)
		):
			fresh.append(_room_of(file as PackedScene, taken))
			rooms.append(fresh[-1])
	if rooms != owner.get(&"rooms"):
		changes.append([owner, &"rooms", rooms])
	if changes.is_empty():
		Undoable.refuse("That holds no room scene that is not listed already.")
		return
	Sizing.fit(fresh, known)
	if known.is_empty() and owner is Node:
		var all: Array[AspRoom] = []
		for change: Array in changes:
			all.append_array(change[2] if change[2] is Array else change[2].rooms)
		changes.append_array(Sizing.settings_for(all.filter(is_instance_valid), owner as Node))
	Undoable.change("Add Rooms", changes)


## Makes a copy of the scene of [param model] for each of [param names], and adds them as rooms.
## Gives the paths of the new scenes, or none if a name cannot be used.
static func add_copies(owner: Object, model: AspRoom, names: Array[String]) -> PackedStringArray:
	var paths := PackedStringArray()
	var ids := NodeRooms.of(owner).map(NodeRooms.id_of)
	for title: String in names:
		var path := model.scene.resource_path.get_base_dir().path_join(title + ".tscn")
		if (
			not title.is_valid_filename()
			or title in ids
			or path in paths
			or FileAccess.file_exists(path)
		):
			Undoable.refuse('"%s" is taken, or cannot be the name of a file.' % title)
			return []
		paths.append(path)
	var rooms: Array[AspRoom] = owner.get(&"rooms").duplicate()
	for path: String in paths:
		if not _copy_scene(model.scene, path):
			return []
		var room: AspRoom = model.duplicate()
		room.id = &""
		room.scene = load(path)
		room.footprint = model.footprint.duplicate()
		room.doors = model.doors.duplicate()
		rooms.append(room)
	Undoable.change("New Rooms", [[owner, &"rooms", rooms]])
	return paths


## Moves the node's own rooms into a new [AspRoomSet], which it then shares.
static func save_as_set(node: Node, path: String) -> void:
	var room_set := AspRoomSet.new()
	for room: AspRoom in NodeRooms.of(node):
		room_set.rooms.append(room.duplicate() if room.is_built_in() else room)
	var error := ResourceSaver.save(room_set, path)
	if error != OK:
		Undoable.refuse("Cannot save %s: %s" % [path, error_string(error)])
		return
	var saved := ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_REPLACE)
	Undoable.change("Share Rooms", [[node, &"shared_rooms", saved], [node, &"rooms", []]])


## Not the open scene, and not one with a builder.
static func can_be_room(file: Resource) -> bool:
	var open := EditorInterface.get_edited_scene_root()
	var scene := file as PackedScene
	if (
		scene == null
		or not scene.can_instantiate()
		or (open and scene.resource_path == open.scene_file_path)
	):
		return false
	var root := scene.instantiate()
	var is_level := root.find_children("*").any(
		func(node: Node) -> bool: return node.get_class().begins_with("AspLevelBuilder")
	)
	var can_be := (root is Node2D or root is Node3D) and not is_level
	root.free()
	return can_be


static func _room_of(scene: PackedScene, others: Array) -> AspRoom:
	var room := AspRoom.new()
	room.scene = scene
	# Folders may hold scenes of the same name.
	var title := NodeRooms.id_of(room)
	var number := 1
	while NodeRooms.id_of(room) in others.map(NodeRooms.id_of):
		number += 1
		room.id = "%s_%d" % [title, number]
	return room


## Of a folder, only the scenes with door markers count, if any has them.
static func _load_all(paths: PackedStringArray) -> Array:
	var files := []
	for path: String in paths:
		if not DirAccess.dir_exists_absolute(path):
			files.append(load(path))
			continue
		var inside := (
			Array(ProjectFiles.under(path))
			. filter(func(file: String) -> bool: return file.get_extension() in EXTENSIONS)
			. map(load)
		)
		var scenes := inside.filter(can_be_room)
		var marked := scenes.filter(
			func(scene: PackedScene) -> bool: return not Sizing.markers_of(scene).is_empty()
		)
		files.append_array(inside.filter(func(file: Resource) -> bool: return file is AspRoom))
		files.append_array(marked if marked else scenes)
	return files.filter(
		func(file: Resource) -> bool: return file is not PackedScene or can_be_room(file)
	)


static func _copy_scene(model: PackedScene, path: String) -> bool:
	var root := model.instantiate(PackedScene.GEN_EDIT_STATE_MAIN)
	root.name = NodeRooms.name_of(path).to_pascal_case()
	var scene := PackedScene.new()
	var error := scene.pack(root)
	root.free()
	if error == OK:
		error = ResourceSaver.save(scene, path)
	if error != OK:
		Undoable.refuse("Cannot save %s: %s" % [path, error_string(error)])
	return error == OK
