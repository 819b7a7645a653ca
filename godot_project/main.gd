class_name Main
extends Node
## Swaps between the title screen and a run. With the user argument [code]--bot[/code] it plays
## itself instead, and quits.

const RUN := preload("res://run/run.tscn")
## Long enough for the audio thread to let go of a stopped sound.
const AUDIO_DRAIN_MSEC := 250

## Null on the title screen.
var run: Run

@onready var title: Title = $Title


func _ready() -> void:
	if "--bot" in OS.get_cmdline_user_args():
		var check := BotCheck.new(self)
		check.finished.connect(func(passed: bool) -> void: get_tree().quit(0 if passed else 1))
		add_child(check)


func _exit_tree() -> void:
	# Godot reports a sound that is still playing at exit as a leak.
	for player: AudioStreamPlayer in find_children("*", "AudioStreamPlayer", true, false):
		player.stop()
	OS.delay_msec(AUDIO_DRAIN_MSEC)


## Begins a new run. An empty [param typed_seed] picks a fresh one, for each restart too.
func start(mode: FloorPlan.Mode, typed_seed: String) -> void:
	_end_run()
	title.hide()
	run = RUN.instantiate()
	run.restart_requested.connect(start.bind(mode, typed_seed), CONNECT_DEFERRED)
	run.title_requested.connect(show_title, CONNECT_DEFERRED)
	add_child(run)
	run.begin(FloorPlan.new(mode, typed_seed if typed_seed else str(randi_range(100000, 999999))))


func show_title() -> void:
	_end_run()
	title.show()


func _end_run() -> void:
	if run:
		remove_child(run)
		run.queue_free()
		run = null
