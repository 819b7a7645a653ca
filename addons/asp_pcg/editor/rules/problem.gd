@tool
extends RefCounted
## An error or a warning, with the place that it names.

const Look := preload("../look.gd")
const PLACED := r"^(\S.*?):(\d+)(?::(\d+))?: (.*)$"

## The name of the program, or empty if the problem has no place.
var file := ""
## Counted from 0, as a text editor does.
var line := 0
var column := 0
var text: String
var is_error: bool


## Reads one line of a message, such as [code]res://x.lp:12:31: text[/code].
func _init(message: String, error: bool) -> void:
	is_error = error
	text = message.strip_edges()
	var parts := RegEx.create_from_string(PLACED).search(text.get_slice("\n", 0))
	if parts:
		file = parts.get_string(1)
		line = maxi(parts.get_string(2).to_int() - 1, 0)
		column = maxi(parts.get_string(3).to_int() - 1, 0)
		text = parts.get_string(4)


func _to_string() -> String:
	return "%s:%d: %s" % [file.get_file(), line + 1, text] if file else text


func color() -> Color:
	return Look.color(&"error_color" if is_error else &"warning_color")


func icon() -> Texture2D:
	return Look.icon(&"StatusError" if is_error else &"StatusWarning")
