@tool
extends SyntaxHighlighter
## Colours rules with the script editor's colours.

## Each token's pattern, by the editor setting that holds its colour. The first match wins.
const TOKENS: Dictionary[String, String] = {
	"doc_comment_color": r"%!.*",
	"comment_color": r"%\*.*?(?:\*%|$)|%.*",
	"string_color": r'"(?:\\.|[^"\\])*"?',
	"keyword_color": r"#[a-z]+|\bnot\b",
	"control_flow_keyword_color": r":-|:~",
	"engine_type_color": r"@\w+",
	"member_variable_color": r"\b_*[A-Z][\w']*|\b_\b",
	"function_color": r"\b_*[a-z][\w']*(?=\(|/\d)",
	"text_color": r"\b_*[a-z][\w']*",
	"number_color": r"\d+",
	"symbol_color": r"[^\w\s]",
}

var _pattern := RegEx.create_from_string("(%s)" % ")|(".join(TOKENS.values()))
## For each line so far, whether it starts inside a block comment.
var _in_comment: Array[bool] = [false]


func _clear_highlighting_cache() -> void:
	_in_comment = [false]


func _get_line_syntax_highlighting(line: int) -> Dictionary:
	while _in_comment.size() <= line:
		var tokens := _tokens(_in_comment.size() - 1)
		var last := tokens[-1].get_string() if tokens else ""
		_in_comment.append(last.begins_with("%*") and not last.substr(2).ends_with("*%"))
	var colors := {}
	var settings := EditorInterface.get_editor_settings()
	var shift := 2 if _in_comment[line] else 0
	for token: RegExMatch in _tokens(line):
		var setting: String = TOKENS.keys()[token.strings.find(token.get_string(), 1) - 1]
		colors[maxi(token.get_start() - shift, 0)] = {
			"color": settings.get_setting("text_editor/theme/highlighting/" + setting)
		}
	return colors


## A line inside a block comment is read as if it opened that comment.
func _tokens(line: int) -> Array[RegExMatch]:
	return _pattern.search_all(("%*" if _in_comment[line] else "") + get_text_edit().get_line(line))
