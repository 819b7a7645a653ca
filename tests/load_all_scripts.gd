extends SceneTree
## Loads every script and scene of the project, so that Godot reports what does not compile.


func _initialize() -> void:
	print("type check: %d files loaded" % _load_folder("res://"))
	quit()


func _load_folder(folder: String) -> int:
	var count := 0
	# The scenes of the examples load only once they are copied, which the editor's test does.
	var extensions := ["gd"] if "/start/examples" in folder else ["gd", "tscn", "tres"]
	for file: String in DirAccess.get_files_at(folder):
		if file.get_extension() in extensions:
			count += int(load(folder.path_join(file)) != null)
	for inner: String in DirAccess.get_directories_at(folder):
		count += _load_folder(folder.path_join(inner))
	return count
