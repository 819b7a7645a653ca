@tool
extends RefCounted
## Keeps each `#include` of the project's rule files true while files are moved or renamed.

const Includes := preload("../includes.gd")
const ProjectFiles := preload("../project_files.gd")

## From the old path to the new, of the files that were moved in one go.
var _moves: Dictionary[String, String] = {}
var _include := RegEx.create_from_string('#include\\s*"([^"]+)"')


func note(old_path: String, new_path: String) -> void:
	if _moves.is_empty():
		_follow.call_deferred()
	_moves[old_path] = new_path


func _follow() -> void:
	for path: String in ProjectFiles.under("res://"):
		var extension := path.get_extension().to_lower()
		if extension in Includes.RULE_FILES:
			_mend_file(path)
		elif extension in Includes.TEXT_FILES:
			_warn_of_built_in(path)
	_moves.clear()


func _mend_file(path: String) -> void:
	var saved: AspProgram = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	if saved == null or _mended(saved.source, path) == saved.source:
		return
	# The open program may hold edits, which stay unsaved.
	var open: AspProgram = ResourceLoader.get_cached_ref(path)
	var edited := _mended(open.source, path) if open else ""
	saved.source = _mended(saved.source, path)
	var error := ResourceSaver.save(saved, path)
	if error != OK:
		push_error("cannot update the includes of %s: %s" % [path, error_string(error)])
	elif open:
		open.source = edited


func _warn_of_built_in(path: String) -> void:
	var text := FileAccess.get_file_as_string(path).replace('\\"', '"')
	if _mended(text, path) != text:
		push_warning("%s: a moved file is included by rules built into it; update them" % path)


## [param text], which is now in the file [param path], with its includes following the moves.
func _mended(text: String, path: String) -> String:
	var before: String = _moves.find_key(path) if path in _moves.values() else path
	var includes := _include.search_all(text)
	includes.reverse()
	for include: RegExMatch in includes:
		var written := include.get_string(1)
		var target := _resolved(written, before)
		target = _moves.get(target, target)
		if FileAccess.file_exists(target) and target != _resolved(written, path):
			var folder := "" if written.is_absolute_path() else path.get_base_dir().path_join("")
			var mended := target.trim_prefix(folder)
			text = text.left(include.get_start(1)) + mended + text.substr(include.get_end(1))
	return text


static func _resolved(written: String, from: String) -> String:
	var path := written if written.is_absolute_path() else from.get_base_dir().path_join(written)
	return path.simplify_path()
