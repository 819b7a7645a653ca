class_name Exhibit
extends Control
## The frame around every generator: parameters, a seed, regenerating and the solution overlay.
##
## An exhibit inherits exhibit.tscn, adds parameters and a node named Solution, and overrides
## [method _generate].

## The stage shows a new result, or the message of a failure.
signal settled

const MAX_SEED := 99999

var _job: AspJob
var _then: Callable
var _seconds := 0.0

@onready var generator: AspGenerator = %Generator


func _ready() -> void:
	for parameter: ExhibitParameter in _parameters():
		parameter.changed.connect(generate)
	show_solution(%ShowSolution.button_pressed)
	regenerate()


## Generates with a new seed.
func regenerate() -> void:
	use_seed(randi_range(1, MAX_SEED))


func use_seed(number: int) -> void:
	generator.seed = number
	%Seed.text = str(number)
	generate()


## Generates with the present seed and parameters.
func generate() -> void:
	var constants := {}
	for parameter: ExhibitParameter in _parameters():
		constants[parameter.constant] = parameter.value
	generator.constants = constants
	_seconds = 0.0
	%Status.text = "Solving..."
	_generate()


func show_solution(on: bool) -> void:
	%ShowSolution.set_pressed_no_signal(on)
	%Solution.visible = on


## Puts a line under the stage.
func say(text: String) -> void:
	%Caption.text = text


## Solves, paints the result and calls [method _settle].
func _generate() -> void:
	pass


## Takes each better answer of a job under [code]#minimize[/code].
func _improve(_result: AspResult) -> void:
	pass


## Hands the result of [param job] to [param then], or shows its failure. It replaces any job
## that is still running.
func _follow(job: AspJob, then: Callable) -> void:
	if _job:
		_job.improved.disconnect(_improve)
		_job.finished.disconnect(_on_job_finished)
		_job.cancel()
	_job = job
	_then = then
	job.improved.connect(_improve)
	job.finished.connect(_on_job_finished)


func _settle() -> void:
	%Status.text = "Solved in %d ms" % roundi(_seconds * 1000)
	settled.emit()


## Runs every painter under [param node].
func _paint(node: Node, result: AspResult) -> void:
	for painter: AspTilePainter in node.find_children("*", "AspTilePainter"):
		painter.paint(result)


func _parameters() -> Array[Node]:
	return %Parameters.get_children()


func _on_job_finished(result: AspResult) -> void:
	_job = null
	_seconds += result.statistics.seconds
	%Failure.visible = not result.ok
	if result.ok:
		_then.call(result)
	else:
		%Message.text = result.message
		%Status.text = "Failed: %s" % result.status
		settled.emit()


func _on_seed_submitted(text: String) -> void:
	%Seed.release_focus()
	use_seed(maxi(text.to_int(), 1) if text.is_valid_int() else text.hash() % MAX_SEED + 1)
