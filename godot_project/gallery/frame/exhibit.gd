class_name Exhibit
extends Control
## The frame around every generator: parameters, a seed, regenerating, the solution and the rules.
##
## An exhibit inherits exhibit.tscn, adds parameters and a node named Solution, and overrides
## [method _generate].

## The stage shows a new result, or the message of a failure.
signal settled

const MAX_SEED := 99999
## Now and then a seed takes far longer than the others. So many of those are skipped in a row.
const MAX_SKIPS := 3

var _job: AspJob
var _then: Callable
var _seconds := 0.0
var _started := 0
var _skips := 0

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
	for parameter: ExhibitParameter in _parameters():
		var limits: Vector2i = _limits(constants).get(parameter.constant, parameter.own_limits())
		constants[parameter.constant] = parameter.allow(limits)
	generator.constants = constants
	_seconds = 0.0
	%Status.text = "Solving..."
	_generate()
	show_rules(%RuleViewer.visible)


func show_rules(on: bool) -> void:
	%RuleViewer.visible = on
	if on:
		var programs: Array[AspProgram] = []
		for each: AspGenerator in find_children("*", "AspGenerator", false):
			programs.append_array(each.programs)
		%RuleViewer.show_programs(programs)


func show_solution(on: bool) -> void:
	%ShowSolution.set_pressed_no_signal(on)
	%Solution.visible = on


## Puts a line under the stage.
func say(text: String) -> void:
	%Caption.text = text


## The least and the most that sliders may offer, by constant, where that depends on the
## [param _values] of those above them.
func _limits(_values: Dictionary) -> Dictionary[String, Vector2i]:
	return {}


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
	_started = Time.get_ticks_msec()
	$Clock.start()
	_job = job
	_then = then
	job.improved.connect(_improve)
	job.finished.connect(_on_job_finished)


func _settle() -> void:
	%Status.text = "Solved in %d ms" % roundi(_seconds * 1000)
	settled.emit()


## Shows why there is no result, in the words of the sliders.
func _fail(result: AspResult) -> void:
	var words := result.message
	if result.conflict:
		var place := RegEx.create_from_string(r"(?m)^\S+:\d+: ")
		var statements := place.sub("\n".join(result.conflict), "", true)
		words = "These cannot all hold:\n" + ("\n" + statements).replace("\n", "\n  •  ")
	elif result.status == "timeout":
		words = "Nothing was found in time. Ask for less, or try another seed."
	for parameter: ExhibitParameter in _parameters():
		var label := '"%s" (%d)' % [parameter.name, generator.constants[parameter.constant]]
		if "_" in parameter.constant:
			words = words.replace(parameter.constant, label)
	%Message.text = words
	%Status.text = "No result"


## Runs every painter under [param node].
func _paint(node: Node, result: AspResult) -> void:
	for painter: AspTilePainter in node.find_children("*", "AspTilePainter"):
		painter.paint(result)


func _parameters() -> Array[Node]:
	return %Parameters.get_children()


func _on_job_finished(result: AspResult) -> void:
	_job = null
	_seconds += result.statistics.seconds
	$Clock.stop()
	%Busy.hide()
	if result.status == "timeout" and _skips < MAX_SKIPS:
		_skips += 1
		use_seed(generator.seed + 1)
		return
	_skips = 0
	%Failure.visible = not result.ok
	if result.ok:
		_then.call(result)
	else:
		_fail(result)
		settled.emit()


func _on_clock_timeout() -> void:
	var seconds := (Time.get_ticks_msec() - _started) / 1000.0
	%Doing.text = "%s %.1f s" % ["Trying the next seed..." if _skips else "Solving...", seconds]
	%Busy.show()


func _on_seed_submitted(text: String) -> void:
	%Seed.release_focus()
	use_seed(maxi(text.to_int(), 1) if text.is_valid_int() else text.hash() % MAX_SEED + 1)
