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
## What was asked for. The slider shows the nearest that the others [method allow].
@export var value := 0:
	set(number):
		value = number
		if is_node_ready():
			$Slider.set_value_no_signal(value)
			$Value.text = str(roundi($Slider.value))

var _dragged := false


func _ready() -> void:
	$Label.text = name
	tooltip_text = "#const %s" % constant
	allow(own_limits())


func own_limits() -> Vector2i:
	return Vector2i(minimum, maximum)


## Narrows the slider to [param limits], and gives what it then shows.
func allow(limits: Vector2i) -> int:
	$Slider.set_block_signals(true)
	$Slider.step = step
	$Slider.min_value = maxi(limits.x, minimum)
	$Slider.max_value = mini(limits.y, maximum)
	$Slider.set_block_signals(false)
	$Slider.editable = $Slider.min_value < $Slider.max_value
	value = value
	return roundi($Slider.value)


func _on_slider_value_changed(number: float) -> void:
	value = roundi(number)
	if not _dragged:
		changed.emit()


func _on_slider_drag_started() -> void:
	_dragged = true


func _on_slider_drag_ended(_moved: bool) -> void:
	_dragged = false
	changed.emit()
