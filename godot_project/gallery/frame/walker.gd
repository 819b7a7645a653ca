class_name Walker
extends Node2D
## The player on a [Board]. It steps from cell to cell wherever [member may_step] allows.

signal stepped(cell: Vector2i)

const DIRECTIONS: Dictionary[StringName, Vector2i] = {
	&"move_left": Vector2i.LEFT,
	&"move_right": Vector2i.RIGHT,
	&"move_up": Vector2i.UP,
	&"move_down": Vector2i.DOWN,
	&"aim_left": Vector2i.LEFT,
	&"aim_right": Vector2i.RIGHT,
	&"aim_up": Vector2i.UP,
	&"aim_down": Vector2i.DOWN,
}
const REPEAT_SECONDS := 0.18
const GLIDE := 22.0

## Takes two cells, and tells whether one may step from the first to the second.
var may_step: Callable
var cell: Vector2i
var steps := 0

var _rest := 0.0


## The same keys would move the focus. [param node] is any in the window.
static func keep_keys(event: InputEvent, node: Node) -> void:
	if not _is_typing(node) and DIRECTIONS.keys().any(event.is_action):
		node.get_viewport().set_input_as_handled()


## Where the keys point, for a body that moves freely.
static func heading(node: Node) -> Vector2:
	var sum := Vector2.ZERO
	for action: StringName in DIRECTIONS:
		sum += Vector2(DIRECTIONS[action]) * Input.get_action_strength(action)
	return Vector2.ZERO if _is_typing(node) else sum.limit_length()


static func _is_typing(node: Node) -> bool:
	return node.get_window().gui_get_focus_owner() is LineEdit


func _input(event: InputEvent) -> void:
	if visible:
		keep_keys(event, self)


func _process(delta: float) -> void:
	position = position.lerp(Board.center_of(cell), 1.0 - exp(-GLIDE * delta))
	_rest -= delta
	if not visible or _is_typing(self):
		return
	for action: StringName in DIRECTIONS:
		if Input.is_action_just_pressed(action) or (_rest <= 0 and Input.is_action_pressed(action)):
			_step(DIRECTIONS[action])
			return


func begin(start: Vector2i) -> void:
	cell = start
	steps = 0
	position = Board.center_of(cell)
	show()


func _step(direction: Vector2i) -> void:
	_rest = REPEAT_SECONDS
	if direction.x != 0:
		$Sprite.flip_h = direction.x < 0
	if may_step.call(cell, cell + direction):
		cell += direction
		steps += 1
		stepped.emit(cell)
	else:
		position += Vector2(direction) * Board.TILE / 6
