class_name FloorMaker
extends Node
## Fills in floor plans in the background.

## Fires however the work ends.
signal finished(plan: FloorPlan)

@onready var _generator: AspGenerator = $Generator


func make(plan: FloorPlan) -> void:
	_generator.seed = plan.floor_seed()
	_generator.room_count = plan.room_count()
	_generator.generate().finished.connect(_finish.bind(plan))


func _finish(result: AspResult, plan: FloorPlan) -> void:
	plan.level = result.level
	plan.message = result.message
	plan.seconds += result.statistics.seconds
	plan.done = true
	finished.emit(plan)
