class_name RuleSwitch
extends VBoxContainer
## One rule file, in words and in code, with a switch. The words are its first line.

signal switched

const BLAMED := Color("ff8fa3")

@export var program: AspProgram
@export var is_on := true:
	set(on):
		is_on = on
		if is_node_ready():
			$Switch.set_pressed_no_signal(on)
			$Code.modulate.a = 1.0 if on else 0.45

## Whether it is among the rules that conflict.
var is_blamed := false:
	set(blamed):
		is_blamed = blamed
		$Switch.self_modulate = BLAMED if blamed else Color.WHITE


func _ready() -> void:
	var lines := program.source.strip_edges().split("\n")
	$Switch.text = lines[0].trim_prefix("%!").strip_edges()
	$Code.text = "\n".join(lines.slice(1))
	is_on = is_on


func _on_switch_toggled(on: bool) -> void:
	is_on = on
	switched.emit()
