@tool
extends RefCounted
## Reads predicates and recipes from the manual that comes with the addon, so they are written once.

const PAGES := "res://addons/asp_pcg/manual/docs/%s.md"


## The meaning of each predicate in the tables of a page, by the predicate as it is written there.
## Tables of examples are left out, since they show slips.
static func predicates(page: String) -> Dictionary[String, String]:
	var found: Dictionary[String, String] = {}
	var predicate := RegEx.create_from_string(r"`([a-z_]+\([A-Z(][^`]*\))`")
	var tables := Array(_text(page).split("\n\n")).filter(
		func(block: String) -> bool: return "| Example |" not in block.get_slice("\n", 0)
	)
	for line: String in "\n".join(tables).split("\n"):
		var cells := line.split("|", false) if line.begins_with("|") else PackedStringArray()
		for index: int in cells.size():
			for written: RegExMatch in predicate.search_all(cells[index]):
				found.get_or_add(
					written.get_string(1), _plain(cells[mini(index + 1, cells.size() - 1)])
				)
	return found


## The rules of each recipe under a heading of the cookbook, by its title.
static func recipes(heading: String) -> Dictionary[String, String]:
	var found: Dictionary[String, String] = {}
	var section := _text("cookbook").get_slice("\n## %s\n" % heading, 1).get_slice("\n## ", 0)
	for recipe: String in section.split("\n### ").slice(1):
		found[recipe.get_slice("\n", 0)] = recipe.get_slice("```prolog\n", 1).get_slice("```", 0)
	return found


static func _text(page: String) -> String:
	var path := PAGES % page
	return (
		FileAccess.get_file_as_string(path).replace("\r\n", "\n")
		if FileAccess.file_exists(path)
		else ""
	)


static func _plain(markdown: String) -> String:
	var link := RegEx.create_from_string(r"\[(.*?)\]\(.*?\)")
	return link.sub(markdown, "$1", true).replace("`", "").strip_edges()
