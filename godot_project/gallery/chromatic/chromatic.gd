extends Exhibit
## Chromatic mazes, to be walked.

const WHEEL: Array[StringName] = [&"red", &"yellow", &"green", &"cyan", &"blue", &"magenta"]

var won := false

var _hues: Dictionary[Vector2i, int] = {}
var _finish: Vector2i
var _shortest: int


func _limits(values: Dictionary) -> Dictionary[String, Vector2i]:
	var longest: int = values.width * values.width - 1
	return {"min_steps": Vector2i(1, longest), "max_steps": Vector2i(values.min_steps, longest)}


func _generate() -> void:
	_follow(generator.solve(), _show)


func _show(result: AspResult) -> void:
	_paint(%Board, result)
	%Board.fit(%Ground.get_used_rect())
	%Solution.follow(result.value("start"), result.atoms("route"))
	_hues.clear()
	for row: Array in result.atoms("color"):
		_hues[row[0]] = WHEEL.find(row[1])
	_finish = result.value("finish")
	_shortest = result.value("steps")
	won = false
	%Walker.may_step = _may_step
	%Walker.begin(result.value("start"))
	say("Walk to the flag with WASD or the arrow keys. It takes %d steps." % _shortest)
	_settle()


func _may_step(from: Vector2i, to: Vector2i) -> bool:
	return not won and to in _hues and posmod(_hues[to] - _hues[from] + 1, WHEEL.size()) <= 2


func _on_walker_stepped(cell: Vector2i) -> void:
	won = cell == _finish
	var text := "You made it in %d steps! The shortest way has %d." if won else "Step %d of %d."
	say(text % [%Walker.steps, _shortest])
