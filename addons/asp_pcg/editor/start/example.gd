@tool
extends RefCounted
## Copies a working dungeon into the project, and opens it.

const ProjectFiles := preload("../project_files.gd")
const Undoable := preload("../undoable.gd")
const TEMPLATES := "res://addons/asp_pcg/editor/start/examples"
const MAIN_SCENE := "application/run/main_scene"


## [param dimension] is "2d" or "3d". Nothing is overwritten: the folder gets a number if it must.
static func create(dimension: String) -> void:
	var folder := "res://dungeon_" + dimension
	var number := 1
	while DirAccess.dir_exists_absolute(folder):
		number += 1
		folder = "res://dungeon_%s_%d" % [dimension, number]
	for part: String in ["both", dimension]:
		if not _copy(TEMPLATES.path_join(part), folder):
			return
	await _import(folder)
	var scene := folder.path_join("dungeon.tscn")
	if not ProjectSettings.get_setting(MAIN_SCENE):
		ProjectSettings.set_setting(MAIN_SCENE, scene)
		ProjectSettings.save()
	EditorInterface.open_scene_from_path(scene)
	await _pause()
	EditorInterface.set_main_screen_editor(dimension.to_upper())
	var generator := EditorInterface.get_edited_scene_root().get_node_or_null("Generator")
	if generator:
		EditorInterface.get_selection().clear()
		EditorInterface.get_selection().add_node(generator)


static func _copy(from: String, to: String) -> bool:
	for file: String in ProjectFiles.under(from):
		var path := to + file.trim_prefix(from)
		DirAccess.make_dir_recursive_absolute(path.get_base_dir())
		var copy := FileAccess.open(path, FileAccess.WRITE)
		if copy == null:
			Undoable.refuse(
				"Cannot write %s: %s" % [path, error_string(FileAccess.get_open_error())]
			)
			return false
		copy.store_string(FileAccess.get_file_as_string(file).replace("res://EXAMPLE", to))
	return true


## A scene cannot be opened before its pictures are imported.
static func _import(folder: String) -> void:
	var files := EditorInterface.get_resource_filesystem()
	while files.is_scanning():
		await _pause()
	files.scan()
	var pictures := Array(ProjectFiles.under(folder)).filter(
		func(path: String) -> bool: return path.ends_with(".svg")
	)
	# Importing runs frames of its own, in which no scene may be opened.
	var is_imported := [pictures.is_empty()]
	var note := func(_paths: PackedStringArray) -> void:
		is_imported[0] = pictures.all(ResourceLoader.exists)
	files.resources_reimported.connect(note)
	while files.is_scanning() or not is_imported[0] or files.get_filesystem_path(folder) == null:
		await _pause()
	files.resources_reimported.disconnect(note)
	await _pause()


static func _pause() -> void:
	await (Engine.get_main_loop() as SceneTree).create_timer(0.1).timeout
