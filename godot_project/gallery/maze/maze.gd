extends Exhibit
## Perfect mazes. With the bias, each better maze is shown as the solver finds it.

@export var plain: AspProgram
@export var biased: AspProgram

## How many better mazes the last job has shown.
var improvements := 0


func _generate() -> void:
	generator.programs = [biased if %Bias.button_pressed else plain]
	improvements = 0
	_follow(generator.solve(), _finish)


func _improve(result: AspResult) -> void:
	improvements += 1
	_show(result)
	say("%d vertical links, and looking for fewer..." % result.cost[0])


func _finish(result: AspResult) -> void:
	_show(result)
	if result.cost.is_empty():
		say("The one way through takes %d steps." % result.atoms("route").size())
	else:
		var verdict := "no maze has fewer" if result.optimal else "the best found in time"
		say("%d vertical links: %s." % [result.cost[0], verdict])
	_settle()


func _show(result: AspResult) -> void:
	_paint(%Board, result)
	%Board.fit(%Ground.get_used_rect())
	%Solution.follow(Vector2i.ONE, result.atoms("tile_route"))
