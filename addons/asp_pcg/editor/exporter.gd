@tool
extends EditorExportPlugin
## Keeps the editor's files out of an exported game, and the extension and all rules in it.

const Includes := preload("includes.gd")

const ADDON := "res://addons/asp_pcg/"
const EXTENSION := ADDON + "asp_pcg.gdextension"
const EDITOR_ONLY: Array[String] = [ADDON + "editor/", ADDON + "icons/", ADDON + "plugin.cfg"]

## The paths that this export has so far.
var _exported := {}


# Export plugins run in the order of their names, and this one must precede "GDScript".
func _get_name() -> String:
	return "AspPcg"


func _export_begin(features: PackedStringArray, _debug: bool, _path: String, _flags: int) -> void:
	_exported.clear()
	if not _is_left_out(EXTENSION):
		return
	if Array(GDExtensionManager.get_loaded_extensions()).all(_is_left_out):
		_add_extension(features)
	else:
		# Godot then writes a list of extensions of its own, which a plugin cannot add to.
		get_export_platform().add_message(
			EditorExportPlatform.EXPORT_MESSAGE_WARNING,
			"ASP PCG",
			"The extension is left out; add *.gdextension to the filter of non-resource files."
		)


func _export_file(path: String, _type: String, _features: PackedStringArray) -> void:
	var is_editor_only := EDITOR_ONLY.any(
		func(start: String) -> bool: return path.begins_with(start)
	)
	if is_editor_only or _exported.has(path):
		skip()
		return
	_exported[path] = true
	# Godot knows only the includes of rule files, and only as they were when it last read them.
	for included in Includes.of_file(path):
		if not _exported.has(included):
			_exported[included] = true
			add_file(included, FileAccess.get_file_as_bytes(included), false)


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


func _add_extension(features: PackedStringArray) -> void:
	var is_hidden: bool = ProjectSettings.get_setting(
		"application/config/use_hidden_project_data_directory"
	)
	var list := "res://%s/extension_list.cfg" % (".godot" if is_hidden else "godot")
	add_file(list, (EXTENSION + "\n").to_utf8_buffer(), false)
	add_file(EXTENSION, FileAccess.get_file_as_bytes(EXTENSION), false)
	var config := ConfigFile.new()
	config.load(EXTENSION)
	for platform: String in config.get_section_keys("libraries"):
		var tags := platform.split(".")
		if Array(tags).all(func(tag: String) -> bool: return tag in features):
			add_shared_object(ADDON.path_join(config.get_value("libraries", platform)), tags, "")
