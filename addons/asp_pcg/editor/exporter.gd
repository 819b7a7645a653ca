@tool
extends EditorExportPlugin
## Keeps the editor's files out of an exported game, and the extension and all rules in it.
## For a platform with no library it leaves the addon out, and keeps baked levels working.

const Includes := preload("includes.gd")
const PlainScene := preload("plain_scene.gd")

const ADDON := PlainScene.ADDON
const EXTENSION := ADDON + "asp_pcg.gdextension"
const EDITOR_ONLY: Array[String] = [
	ADDON + "cli/", ADDON + "editor/", ADDON + "icons/", ADDON + "plugin.cfg"
]

## The paths that this export has so far.
var _exported := {}
## The path of each library for this export, and its feature tags.
var _libraries: Dictionary[String, PackedStringArray] = {}
## Godot's list of extensions as it was, while an export must not see ours in it.
var _full_list := ""


# Export plugins run in the order of their names, and this one must precede "GDScript".
func _get_name() -> String:
	return "AspPcg"


func _export_begin(features: PackedStringArray, _debug: bool, _path: String, _flags: int) -> void:
	_exported.clear()
	_libraries = _libraries_for(features)
	if _libraries.is_empty():
		_leave_extension_out(features)
	elif not _is_left_out(EXTENSION):
		return
	elif Array(GDExtensionManager.get_loaded_extensions()).all(_is_left_out):
		_add_extension()
	else:
		# Godot then writes a list of extensions of its own, which a plugin cannot add to.
		_warn("The extension is left out; add *.gdextension to the filter of non-resource files.")


func _export_file(path: String, type: String, _features: PackedStringArray) -> void:
	var unwanted: Array = EDITOR_ONLY if _libraries else [ADDON]
	var is_unwanted := unwanted.any(func(start: String) -> bool: return path.begins_with(start))
	if is_unwanted or _exported.has(path):
		skip()
		return
	_exported[path] = true
	if _libraries.is_empty():
		_export_plain(path, type)
		return
	# Godot knows only the includes of rule files, and only as they were when it last read them.
	for included in Includes.of_file(path):
		if not _exported.has(included):
			_exported[included] = true
			add_file(included, FileAccess.get_file_as_bytes(included), false)


func _export_end() -> void:
	if _full_list:
		FileAccess.open(_list_path(), FileAccess.WRITE).store_string(_full_list)
		_full_list = ""


func _libraries_for(features: PackedStringArray) -> Dictionary[String, PackedStringArray]:
	var found: Dictionary[String, PackedStringArray] = {}
	var config := ConfigFile.new()
	config.load(EXTENSION)
	for platform: String in config.get_section_keys("libraries"):
		var tags := platform.split(".")
		var path := ADDON.path_join(config.get_value("libraries", platform))
		var is_meant := Array(tags).all(func(tag: String) -> bool: return tag in features)
		if is_meant and FileAccess.file_exists(path):
			found[path] = tags
	return found


func _leave_extension_out(features: PackedStringArray) -> void:
	var architectures := Array(features).filter(
		func(tag: String) -> bool:
			return RegEx.create_from_string(r"^\w+(32|64)$").search(tag) != null
	)
	_warn(
		(
			(
				"There is no library for %s, so this game cannot generate or roll. Baked levels work."
				+ " See addons/asp_pcg/manual/docs/platforms.md."
			)
			% " ".join([get_export_platform().get_os_name()] + architectures)
		)
	)
	# The game gets this file as it is, and would log an error for an extension that it lacks.
	_full_list = FileAccess.get_file_as_string(_list_path())
	var others := _full_list.replace(EXTENSION, "").strip_edges().replace("\n\n", "\n")
	FileAccess.open(_list_path(), FileAccess.WRITE).store_string(others)


func _export_plain(path: String, type: String) -> void:
	if type == "PackedScene":
		var bytes := PlainScene.bytes_of(load(path) as PackedScene)
		if bytes:
			add_file(path + ".plain.scn", bytes, true)
	elif type == "GDScript":
		var names := "|".join(PlainScene.classes().keys())
		var source := FileAccess.get_file_as_string(path)
		# Comments and strings are passed over, and so are the names of nodes.
		var words := RegEx.create_from_string(
			r"""#.*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[$%%][\w/]+|\b(%s)\b""" % names
		)
		for found: RegExMatch in words.search_all(source):
			if found.get_string(1):
				var line := source.left(found.get_start()).count("\n") + 1
				_warn(
					"%s:%d names %s, so it will not load there." % [path, line, found.get_string()]
				)
				return


## Godot does not count an extension among the dependencies of the scenes that use its classes.
func _is_left_out(extension: String) -> bool:
	var preset := get_export_preset()
	for filter: String in preset.get_include_filter().split(",", false):
		var pattern := filter.strip_edges().trim_prefix("res://")
		if extension.trim_prefix("res://").matchn(pattern):
			return false
	var selections: Array[int] = [
		EditorExportPreset.EXPORT_SELECTED_SCENES, EditorExportPreset.EXPORT_SELECTED_RESOURCES
	]
	return preset.get_export_filter() in selections and not preset.has_export_file(extension)


func _add_extension() -> void:
	add_file(_list_path(), (EXTENSION + "\n").to_utf8_buffer(), false)
	add_file(EXTENSION, FileAccess.get_file_as_bytes(EXTENSION), false)
	for path: String in _libraries:
		add_shared_object(path, _libraries[path], "")


func _list_path() -> String:
	var is_hidden: bool = ProjectSettings.get_setting(
		"application/config/use_hidden_project_data_directory"
	)
	return "res://%s/extension_list.cfg" % (".godot" if is_hidden else "godot")


func _warn(text: String) -> void:
	get_export_platform().add_message(EditorExportPlatform.EXPORT_MESSAGE_WARNING, "ASP PCG", text)
