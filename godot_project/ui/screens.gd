class_name Screens
extends CanvasLayer
## All that is drawn over a run. The game stands still while anything but the HUD is up.

signal restart_requested
signal title_requested
signal retry_requested
signal overlay_opened

const CROSSHAIR := preload("res://art/crosshair.svg")

@onready var hud: Hud = $Hud
@onready var overlay: Overlay = $Overlay
@onready var pause_menu: Menu = $PauseMenu
@onready var death_menu: Menu = $DeathMenu
@onready var victory_menu: Menu = $VictoryMenu
@onready var failure_menu: Menu = $FailureMenu
@onready var _curtain: Control = $Curtain
@onready var _endings: Array[Control] = [death_menu, victory_menu, failure_menu]
@onready var _covers: Array[Control] = [_curtain, overlay, pause_menu]


func _ready() -> void:
	Input.set_custom_mouse_cursor(CROSSHAIR, Input.CURSOR_ARROW, CROSSHAIR.get_size() / 2.0)
	for screen: Control in _covers + _endings:
		screen.visibility_changed.connect(_update_pause)
	for menu: Menu in [pause_menu, death_menu, victory_menu, failure_menu]:
		menu.restart_requested.connect(restart_requested.emit)
		menu.title_requested.connect(title_requested.emit)


func _exit_tree() -> void:
	Input.set_custom_mouse_cursor(null)
	get_tree().paused = false


func _input(event: InputEvent) -> void:
	if _any_visible(_endings):
		return
	if event.is_action_pressed(&"pause") and overlay.visible:
		overlay.hide()
	elif event.is_action_pressed(&"pause"):
		pause_menu.visible = not pause_menu.visible
	elif event.is_action_pressed(&"overlay") and not (pause_menu.visible or _curtain.visible):
		overlay.visible = not overlay.visible
		if overlay.visible:
			overlay_opened.emit()


func show_waiting() -> void:
	_curtain.show()


func show_floor(plan: FloorPlan) -> void:
	_curtain.hide()
	hud.announce(plan)


func show_failure(message: String) -> void:
	_curtain.show()
	pause_menu.hide()
	failure_menu.open(message)


func show_death(plan: FloorPlan) -> void:
	death_menu.open("You fell on floor %d.\nSeed %s" % [plan.depth, plan.run_seed])


func show_victory(plan: FloorPlan) -> void:
	victory_menu.open("The Snuffer will put out no more candles.\nSeed %s" % plan.run_seed)


func _any_visible(controls: Array[Control]) -> bool:
	return controls.any(func(control: Control) -> bool: return control.visible)


func _update_pause() -> void:
	get_tree().paused = _any_visible(_covers) or _any_visible(_endings)


func _on_failure_menu_proceeded() -> void:
	retry_requested.emit()
