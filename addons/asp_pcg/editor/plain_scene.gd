@tool
## Makes a scene load where the extension is missing: its nodes become Godot's own, and its
## resources go.

const ADDON := "res://addons/asp_pcg/"
## A packed node starts with its parent, owner, type, name, instance and number of properties.
const TYPE := 2
const PROPERTIES := 5


## The classes of the addon, each with the class of Godot that it extends.
static func classes() -> Dictionary[String, String]:
	var found: Dictionary[String, String] = {}
	for script: Dictionary in ProjectSettings.get_global_class_list():
		if str(script.path).begins_with(ADDON):
			found[str(script["class"])] = str(script.base)
	for title: String in ClassDB.get_class_list():
		var is_added := ClassDB.class_get_api_type(title) == ClassDB.API_EXTENSION
		if is_added and (title.begins_with("Asp") or title == "GDatalogSampler"):
			found[title] = ClassDB.get_parent_class(title)
	return found


## The plain scene as a binary file, or nothing if [param scene] is plain already.
static func bytes_of(scene: PackedScene) -> PackedByteArray:
	# The packed form also holds what is changed inside instances, which nodes do not tell.
	var packed: Dictionary = scene.get(&"_bundled")
	var plain := packed.duplicate(true)
	var ours := classes()
	_retype(plain, ours)
	var values: Array = packed.variants
	plain.variants = values.map(
		func(value: Variant) -> Variant: return null if _needs_addon(value, ours) else value
	)
	if plain == packed:
		return PackedByteArray()
	var copy := PackedScene.new()
	copy.set(&"_bundled", plain)
	var path := EditorInterface.get_editor_paths().get_project_settings_dir() + "/asp_plain.scn"
	ResourceSaver.save(copy, path)
	var bytes := FileAccess.get_file_as_bytes(path)
	DirAccess.remove_absolute(path)
	return bytes


static func _retype(packed: Dictionary, ours: Dictionary[String, String]) -> void:
	var names: PackedStringArray = packed.names
	var nodes: PackedInt32Array = packed.nodes
	var at := 0
	while at < nodes.size():
		var type := nodes[at + TYPE]
		if type < names.size() and ours.has(names[type]):
			nodes[at + TYPE] = names.size()
			names.append(ours[names[type]])
		# Two numbers for each property, and then the groups after their count.
		at += PROPERTIES + 1 + 2 * nodes[at + PROPERTIES]
		at += 1 + nodes[at]
	packed.names = names
	packed.nodes = nodes


static func _needs_addon(value: Variant, ours: Dictionary[String, String]) -> bool:
	if value is Dictionary:
		var table: Dictionary = value
		return _needs_addon(table.keys(), ours) or _needs_addon(table.values(), ours)
	if value is Array:
		var list: Array = value
		return (
			ours.has(list.get_typed_class_name())
			or list.any(func(item: Variant) -> bool: return _needs_addon(item, ours))
		)
	if value is Resource:
		var resource: Resource = value
		return (
			ours.has(resource.get_class())
			or resource is Script and resource.resource_path.begins_with(ADDON)
		)
	return false
