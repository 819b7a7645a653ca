class_name Door
extends StaticBody2D
## A gate between two rooms. It knows neither of them.

## Set by the level builder.
var asp_link: AspLink
## Shut for a fight.
var barred := false:
	set(value):
		barred = value
		_move_gates()
## Shut until the wizard brings a key.
var locked := false:
	set(value):
		locked = value
		_move_gates()
## The colour of the lamps, which hints at what lies behind.
var lamp_color: Color:
	set(value):
		lamp_color = value
		for side: Node2D in _sides:
			side.get_node(^"Lamps").modulate = value

var _shut := false

@onready var _sides: Array[Node] = $Sides.get_children()


func _move_gates() -> void:
	for side: Node2D in _sides:
		side.get_node(^"Padlock").visible = locked
	if _shut == (barred or locked):
		return
	_shut = not _shut
	$Shape.set_deferred(&"disabled", not _shut)
	for side: Node2D in _sides:
		side.get_node(^"Gate").play(&"shut", 1.0 if _shut else -1.0, not _shut)


func _on_reach_body_entered(wizard: Wizard) -> void:
	if locked and wizard.spend_key():
		locked = false
		$UnlockSound.play()
