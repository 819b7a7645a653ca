@tool
## Finds the files that rules include, also those of programs built into scenes and resources.

const RULE_FILES: Array[String] = ["lp", "asp"]
const TEXT_FILES: Array[String] = ["tscn", "tres"]
const BINARY_FILES: Array[String] = ["scn", "res"]


static func of_file(path: String) -> PackedStringArray:
	var extension := path.get_extension().to_lower()
	var found := PackedStringArray()
	if (
		extension in RULE_FILES + BINARY_FILES
		or extension in TEXT_FILES and FileAccess.get_file_as_string(path).contains("#include")
	):
		_gather(load(path), path, {}, found)
	return found


## Resources with a file of their own are left for their own turn.
static func _gather(
	value: Variant, path: String, seen: Dictionary, found: PackedStringArray
) -> void:
	if value is Dictionary:
		var table: Dictionary = value
		_gather(table.keys() + table.values(), path, seen, found)
	elif value is Array:
		for item: Variant in value:
			_gather(item, path, seen, found)
	elif value is Resource and not seen.has(value):
		var resource: Resource = value
		seen[resource] = true
		if resource.resource_path != path and not resource.is_built_in():
			return
		if resource is AspProgram:
			found.append_array((resource as AspProgram).included_files())
		for property: Dictionary in resource.get_property_list():
			if property.usage & PROPERTY_USAGE_STORAGE:
				var property_name: String = property.name
				_gather(resource.get(property_name), path, seen, found)
