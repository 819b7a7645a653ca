@tool
extends Node
## Runs one call for each of some seeds, in turn, on a stand-in for the user's node.

## A seed is done. After the last, [method is_busy] is false.
signal found(result: AspResult)
## The running search has a better answer.
signal improved(result: AspResult)

const StandIn := preload("../stand_in.gd")

## The results of this run so far.
var results: Array[AspResult] = []

var _copy: Node
var _method: StringName
var _seeds: Array
var _job: AspJob


## Drops the current run and starts another. [param facts] is added as a last program.
## A [param plan] takes the place of all the node's plans.
func start(node: Node, method: StringName, facts: String, seeds: Array, plan: AspPlan) -> void:
	stop()
	_copy = StandIn.of(node)
	if not facts.is_empty():
		var programs: Array[AspProgram] = node.get(&"programs").duplicate()
		programs.append(AspProgram.from_text(facts))
		_copy.set(&"programs", programs)
	if plan:
		_copy.set(&"plans", [plan])
	add_child(_copy)
	_method = method
	_seeds = seeds
	_start_next()


## Ends the run with the result of the cancelled job.
func cancel() -> void:
	if _job:
		_seeds.resize(results.size() + 1)
		_job.cancel()


## Ends the run with no further signal.
func stop() -> void:
	if _job:
		_job.finished.disconnect(_on_finished)
		_job.improved.disconnect(_on_improved)
		_job.cancel()
		_job = null
	if _copy:
		_copy.queue_free()
		_copy = null
	results = []


func is_busy() -> bool:
	return _job != null


## From 0 to 1, over all seeds.
func progress() -> float:
	return (results.size() + _job.progress) / _seeds.size() if _job else 1.0


func _start_next() -> void:
	var draw_index: Variant = _copy.get(&"draw_index")
	_copy.set(&"seed", _seeds[results.size()])
	_job = _copy.call(_method)
	# A sampler has moved on, but each seed is to give what it would give alone.
	_copy.set(&"draw_index", draw_index)
	_job.finished.connect(_on_finished)
	_job.improved.connect(_on_improved)


func _on_improved(result: AspResult) -> void:
	if _seeds.size() == 1:
		improved.emit(result)


func _on_finished(result: AspResult) -> void:
	_job = null
	results.append(result)
	# Bad input is as bad under any other seed.
	if results.size() < _seeds.size() and result.status != "error":
		_start_next()
	found.emit(result)
