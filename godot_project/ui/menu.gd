class_name Menu
extends Control
## A heading, a message and buttons, over a dimmed game.

## The first button was pressed, and the menu has closed.
signal proceeded
signal restart_requested
signal title_requested

@export var heading := ""
@export var heading_color := Color("fff1d0")
## The text of the first button. Empty leaves that button out.
@export var proceed_text := ""
@export var jingle: AudioStream

@onready var message: Label = %Message
@onready var _proceed: Button = %Proceed


func _ready() -> void:
	%Heading.text = heading
	%Heading.self_modulate = heading_color
	_proceed.text = proceed_text
	_proceed.visible = not proceed_text.is_empty()
	$Jingle.stream = jingle
	%Restart.pressed.connect(restart_requested.emit)
	%ToTitle.pressed.connect(title_requested.emit)


func open(text: String) -> void:
	message.text = text
	show()


func _on_visibility_changed() -> void:
	if is_node_ready() and visible:
		message.visible = not message.text.is_empty()
		(_proceed if _proceed.visible else %Restart).grab_focus()
		$Jingle.play()


func _on_proceed_pressed() -> void:
	hide()
	proceeded.emit()
