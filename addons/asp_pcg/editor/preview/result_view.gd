@tool
extends TabContainer
## Shows a map, odds, answers, a failure, or a sheet of many results.

## A card of the sheet was pressed.
signal seed_chosen(number: int)

const AspLevelMap := preload("level_map.gd")
const Look := preload("../look.gd")
## More would stall the editor, and nobody would read it.
const MAX_CHARACTERS := 20000

@onready var _text: RichTextLabel = %Text


func _ready() -> void:
	%Sheet.seed_chosen.connect(seed_chosen.emit)


func show_result(result: AspResult) -> void:
	if result.level:
		%Map.level = result.level
		%Map.show()
	elif result.analysis:
		%Chart.analysis = result.analysis
		%Odds.show()
	else:
		_show_answers(result)


## The map of the level, and that of the nearest one.
func maps() -> Array[AspLevelMap]:
	return [%Map, %Nearest]


func show_text(words: String) -> void:
	_text.clear()
	_text.add_text(words)
	_text.show()


## Shows why [param result] failed, above its nearest level if it has one.
func show_failure(result: AspResult, heading: String, explanation: String) -> void:
	var label: RichTextLabel = %Unmet if result.nearest else _text
	label.clear()
	_add_section(heading, Look.color(&"error_color"), explanation, label)
	%Nearest.level = result.nearest
	%Nearest.mark(result.unmet)
	(%Miss if result.nearest else _text).show()


## Adds the last of [param results] to the sheet.
func add_to_sheet(results: Array[AspResult], node: Node) -> void:
	%Sheet.add(results, node)


func show_welcome() -> void:
	%Welcome.show()


func _show_answers(result: AspResult) -> void:
	show_text("")
	var accent := Look.color(&"accent_color")
	var models := result.models
	if models.is_empty():
		_add_section("Answers", accent, str(result.count))
	for index: int in models.size():
		if _text.get_total_character_count() > MAX_CHARACTERS:
			_text.add_text("\n\n%d more answers are not shown." % (models.size() - index))
			break
		var atoms := "  ".join(models[index])
		_add_section("Answer %d" % (index + 1), accent, atoms if atoms else "No atoms are shown.")
	var draws := PackedStringArray()
	for drawn: Dictionary in result.draws:
		draws.append(
			"{distribution} for {signature}: {outcome}".format(drawn).replace(" for []", "")
		)
	if draws:
		_add_section("Draws", accent, "\n".join(draws))


func _add_section(heading: String, color: Color, body: String, label := _text) -> void:
	if label.get_total_character_count() > 0:
		label.add_text("\n\n")
	label.push_color(color)
	label.push_font(Look.font(&"bold"))
	label.add_text(heading + "\n")
	label.pop_all()
	label.push_font(Look.font(&"source"))
	label.add_text(body.left(MAX_CHARACTERS) + ("..." if body.length() > MAX_CHARACTERS else ""))
	label.pop_all()
