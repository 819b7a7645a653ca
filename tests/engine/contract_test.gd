extends "support/test_case.gd"
## Programs that were written against a release keep working, and the manual names all they can use.

## Lines are only added. A method may gain optional arguments, in a new line. Scenes leave defaults
## out, so those count too.
const RELEASED = "res://tests/samples/released_api.txt"
const MANUAL = ["reference", "dungeons", "plans", "storeys", "keys", "worlds"]


func test_the_classes_are_as_released():
	var released = FileAccess.get_file_as_string(RELEASED).split("\n", false)
	var current = _members().map(func(member): return member.line)
	for line in released:
		check(line in current or current.any(_extends.bind(line)), "gone or changed: " + line)
	for line in current:
		check(line in released, "not in released_api.txt: " + line)


func test_the_manual_names_every_member():
	var manual = "".join(MANUAL.map(_page))
	for member in _members():
		var quoted = RegEx.create_from_string("`%s[`(]" % member.name)
		check(quoted.search(manual) != null, member.line)


## In a type, a game's `class_name` wins over a script's own constant, class or enum of that name.
func test_no_class_name_of_a_game_can_break_the_addon():
	var own = RegEx.create_from_string(r"(?m)^(?:const|class|enum) (?!Asp)([A-Z][a-z]\w*)")
	var before = r"(?:(?:var|for) \w+: |[(,]\s*\w+: |-> |\bas |\bis (?:not )?|extends |\w\[(?:\w+, )?)"
	for path in load("res://addons/asp_pcg/editor/project_files.gd").under("res://addons/asp_pcg"):
		var source = FileAccess.get_file_as_string(path) if path.ends_with(".gd") else ""
		for found in own.search_all(source):
			var title = found.get_string(1)
			var as_type = RegEx.create_from_string(before + title + r"\b(?!\.\w+\(|\.[A-Z_]+\b)")
			check(as_type.search(source) == null, "%s: name the type Asp%s" % [path, title])


## Whether a method is the `released` one with more optional arguments.
func _extends(line, released):
	var parts = released.split(") -> ")
	if parts.size() != 2 or not line.begins_with(parts[0] + ", "):
		return false
	var added = line.trim_prefix(parts[0]).trim_suffix(") -> " + parts[1]).split(", ", false)
	return Array(added).all(func(argument): return " = " in argument and " -> " not in argument)


func _page(title):
	return FileAccess.get_file_as_string("res://manual/%s.md" % title)


func _members():
	var members = []
	for type in ClassDB.get_class_list():
		var is_ours = ClassDB.class_get_api_type(type) == ClassDB.API_EXTENSION
		if is_ours and not type.ends_with("Loader") and not type.ends_with("Saver"):
			members.append_array(_members_of(type))
	return members


func _members_of(type):
	var members = [{"name": type, "line": "%s extends %s" % [type, ClassDB.get_parent_class(type)]}]
	var add = func(title, rest): members.append({"name": title, "line": type + "." + title + rest})
	var accessors = []
	for property in ClassDB.class_get_property_list(type, true):
		if property.usage & PROPERTY_USAGE_GROUP:
			continue
		accessors.append(ClassDB.class_get_property_getter(type, property.name))
		accessors.append(ClassDB.class_get_property_setter(type, property.name))
		var rest = ": " + _type(property)
		if property.usage & PROPERTY_USAGE_EDITOR and property.usage & PROPERTY_USAGE_STORAGE:
			var default = ClassDB.class_get_property_default_value(type, property.name)
			rest += " = " + var_to_str(default) if default else ""
		add.call(property.name, rest)
	for method in ClassDB.class_get_method_list(type, true):
		if StringName(method.name) not in accessors or method.name == "to_json":
			add.call(method.name, "(%s) -> %s" % [_arguments(method), _type(method["return"])])
	for emitted in ClassDB.class_get_signal_list(type, true):
		add.call(emitted.name, " signal(%s)" % _arguments(emitted))
	return members


func _arguments(method):
	var texts = method.args.map(func(argument): return "%s: %s" % [argument.name, _type(argument)])
	for index in range(-method.default_args.size(), 0):
		texts[index] += " = " + var_to_str(method.default_args[index])
	return ", ".join(texts)


func _type(property):
	if property.type == TYPE_NIL:
		return "Variant" if property.usage & PROPERTY_USAGE_NIL_IS_VARIANT else "void"
	return property["class_name"] if property["class_name"] else type_string(property.type)
