@tool
extends HBoxContainer
## Steps through seeds. A SpinBox would round large ones, and would offer 0, which is no seed.

## The user has changed [member value].
signal stepped

## How far the arrows move.
var stride := 1
var value := 1:
	set(number):
		value = number if number != 0 else 1
		%Number.text = str(value)


func _choose(number: int) -> void:
	var before := value
	value = number
	if value != before:
		stepped.emit()


func _step(direction: int) -> void:
	var number := value + direction * stride
	_choose(maxi(number, 1) if value > 0 else number)


func _on_random_pressed() -> void:
	_choose(RandomNumberGenerator.new().randi_range(1, 99999))


func _on_number_entered() -> void:
	var typed: String = %Number.text.strip_edges()
	_choose(typed.to_int() if typed.is_valid_int() else value)
