@tool
class_name ExhibitParameter
extends HBoxContainer
## A slider for one constant of the rules. The node's name is its label.

## Fires when the slider is let go, not while it is dragged.
signal changed

@export var constant: String
@export var minimum := 0
@export var maximum := 10
@export var step := 1
@export var value := 0:
	set(number):
		value = number
		if is_node_ready():
			$Slider.set_value_no_signal(value)
			$Value.text = str(value)

var _dragged := false


func _ready() -> void:
	$Label.text = name
	tooltip_text = "#const %s" % constant
	$Slider.set_block_signals(true)
	$Slider.min_value = minimum
	$Slider.max_value = maximum
	$Slider.step = step
	$Slider.set_block_signals(false)
	value = value


func _on_slider_value_changed(number: float) -> void:
	value = roundi(number)
	if not _dragged:
		changed.emit()


func _on_slider_drag_started() -> void:
	_dragged = true


func _on_slider_drag_ended(_moved: bool) -> void:
	_dragged = false
	changed.emit()
