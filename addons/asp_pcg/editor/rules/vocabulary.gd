@tool
extends RefCounted
## The words that the rules of a node can use, each with its meaning.

const Manual := preload("manual.gd")
const NodeRooms := preload("../node_rooms.gd")
const PAGES: Dictionary[String, Array] = {
	"AspGenerator": ["dungeons", "plans", "storeys", "keys"],
	"GDatalogSampler": ["sampler", "dungeons"],
}
const DIRECTIVES: Dictionary[String, String] = {
	"#const": "Names a value, which the node's constants can replace",
	"#count": "How many different things there are in the braces",
	"#defined": "Says that the game may pass facts of this predicate",
	"#include": "Adds the rules of another file, or of the library",
	"#max": "The greatest number in the braces",
	"#maximize": "Prefers answers in which the sum in the braces is high",
	"#min": "The least number in the braces",
	"#minimize": "Prefers answers in which the sum in the braces is low",
	"#show": "Keeps only the named predicates in the result",
	"#sum": "The sum of the numbers in the braces",
	"#sup": "No maximum",
	"@delta": "A random draw: @delta(Distribution, Signature...)",
}
## The head of a rule or a fact, with the comments above it.
const HEAD := r"(?m)^((?:%[^!\n].*\n)*)[\d {]*([a-z]\w*\((?:[^()\n]|\([^()\n]*\))*\))"

## The generator or the sampler, or null.
var node: Node

var _of_manual: Dictionary[String, Dictionary] = {}


## The meanings of the words that start with [param start], by the words as they are shown.
func words(start: String, own_rules: String) -> Dictionary[String, String]:
	var all: Dictionary[String, String] = {}
	var type := node.get_class() if node else "AspGenerator"
	for page: String in PAGES[type] + ([] if node else ["worlds"]):
		if page not in _of_manual:
			_of_manual[page] = Manual.predicates(page)
		all.merge(_of_manual[page])
	all.merge(DIRECTIVES)
	if node:
		all.merge(_names())
	var programs := NodeRooms.programs(node) if node else []
	var texts := programs.map(func(program: AspProgram) -> String: return program.source)
	var known := all.keys().map(name_of)
	for head: RegExMatch in RegEx.create_from_string(HEAD).search_all(
		"\n\n".join([own_rules] + texts)
	):
		if name_of(head.get_string(2)) not in known:
			var comment := head.get_string(1).replace("%", "").replace("\n", "").strip_edges()
			all[head.get_string(2)] = comment if comment else "Defined by your rules"
			known.append(name_of(head.get_string(2)))
	for word: String in all.keys():
		if not word.trim_prefix('"').begins_with(start):
			all.erase(word)
	return all


## What is typed of a word: all but its arguments.
static func name_of(word: String) -> String:
	return word.get_slice("(", 0) + "(" if word.ends_with(")") else word


func _names() -> Dictionary[String, String]:
	var names: Dictionary[String, String] = {}
	for id: String in NodeRooms.ids(node):
		names[_as_term(id)] = "A room, as in placed(Cell, %s)" % _as_term(id)
	for flag: String in NodeRooms.flags(node):
		var rooms := NodeRooms.of(node).filter(
			func(room: AspRoom) -> bool: return flag in room.flags
		)
		var bearers := " of " + ", ".join(rooms.map(NodeRooms.id_of)) if rooms else ""
		names[_as_term(flag)] = "A flag%s, as in flagged(Cell, %s)" % [bearers, _as_term(flag)]
	return names


static func _as_term(label: String) -> String:
	var is_plain := RegEx.create_from_string(r"^([a-z]\w*|\d+)$").search(label) != null
	return label if is_plain else '"%s"' % label
