class_name FloorMaker
extends Node
## Fills in floor plans in the background, with either generator.

## Fires however the work ends.
signal finished(plan: FloorPlan)

@onready var _generator: AspGenerator = $Generator
@onready var _grower: GDatalogSampler = $Grower


func make(plan: FloorPlan) -> void:
	var is_solved := plan.mode == FloorPlan.Mode.SOLVED
	var job := _solve(plan) if is_solved else _grow(plan)
	plan.rules = _in_words(_generator.programs[0] if is_solved else _grower.programs[0])
	job.finished.connect(_finish.bind(plan))


## The comments that start with [code]%![/code], in a program and in the files that it includes.
static func _in_words(program: AspProgram) -> PackedStringArray:
	var words := PackedStringArray()
	for file: AspProgram in [program] + Array(program.included_files()).map(load):
		for line: String in file.source.split("\n"):
			if line.begins_with("%!"):
				words.append(line.trim_prefix("%!").strip_edges())
	return words


func _solve(plan: FloorPlan) -> AspJob:
	_generator.seed = plan.floor_seed()
	_generator.room_count = FloorPlan.rooms_at(plan.depth)
	return _generator.generate({"depth": plan.depth})


func _grow(plan: FloorPlan) -> AspJob:
	_grower.seed = plan.floor_seed()
	_grower.draw_index = 0
	_grower.min_rooms = FloorPlan.rooms_at(plan.depth)
	_grower.max_rooms = _grower.min_rooms
	return _grower.grow_floor({"depth": plan.depth})


func _finish(result: AspResult, plan: FloorPlan) -> void:
	plan.done = true
	plan.level = result.level
	plan.message = result.message
	plan.seconds = result.statistics.seconds
	plan.log_probability = result.log_probability
	finished.emit(plan)
