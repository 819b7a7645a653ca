@tool
extends RefCounted
## Lists files.


## All files under [param folder], but for those in folders that Godot ignores below it.
static func under(folder: String) -> PackedStringArray:
	var paths := PackedStringArray()
	for file: String in DirAccess.get_files_at(folder):
		paths.append(folder.path_join(file))
	for inner: String in DirAccess.get_directories_at(folder):
		if not FileAccess.file_exists(folder.path_join(inner).path_join(".gdignore")):
			paths.append_array(under(folder.path_join(inner)))
	return paths
