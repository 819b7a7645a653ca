@tool
extends RefCounted
## The rooms of a generator or a sampler, and the names that rules and settings can use for them.

const Baker := preload("baker.gd")


## Its own and its shared ones. [param owner] may also be a room set or a builder.
static func of(owner: Object) -> Array[AspRoom]:
	var rooms: Array[AspRoom] = []
	for holder: Object in [owner, owner.get(&"shared_rooms")]:
		if holder:
			var listed: Array = holder.get(&"rooms")
			rooms.append_array(listed.filter(is_instance_valid))
	return rooms


static func id_of(room: AspRoom) -> String:
	return room.id if room.id or room.scene == null else name_of(room.scene.resource_path)


static func name_of(path: String) -> String:
	return path.get_file().get_basename()


static func ids(node: Node) -> Array[String]:
	var found := {}
	for room: AspRoom in of(node):
		found[id_of(room)] = true
	for id: String in _in_facts(node, r"\broom\(([a-z][\w; ]*)\)\s*\."):
		found[id] = true
	return Array(found.keys(), TYPE_STRING, "", null)


## The commonest first.
static func flags(node: Node) -> Array[String]:
	var counts := {}
	var all := _in_facts(node, r"\broom_flag\([^.]*?,\s*([a-z]\w*)\)\s*\.")
	for room: AspRoom in of(node):
		all.append_array(room.flags)
	for flag: String in all:
		counts[flag] = counts.get(flag, 0) + 1
	var found: Array[String] = Array(counts.keys(), TYPE_STRING, "", null)
	found.sort_custom(func(a: String, b: String) -> bool: return [-counts[a], a] < [-counts[b], b])
	return found


## The builder of the open scene, if it has one alone.
static func builder() -> Node:
	var builders := Baker.builders()
	return builders[0] if builders.size() == 1 else null


## The node's programs, and the files of the project that they include.
static func programs(node: Node) -> Array[AspProgram]:
	var found: Array[AspProgram] = []
	for program: AspProgram in node.get(&"programs"):
		if program:
			var included := Array(program.included_files()).filter(ResourceLoader.exists).map(load)
			found.append(program)
			found.append_array(
				included.filter(func(file: Resource) -> bool: return file is AspProgram)
			)
	return found


static func _in_facts(node: Node, pattern: String) -> PackedStringArray:
	var names := PackedStringArray()
	for program: AspProgram in programs(node):
		for fact: RegExMatch in RegEx.create_from_string(pattern).search_all(program.source):
			names.append_array(fact.get_string(1).replace(" ", "").split(";", false))
	return names
