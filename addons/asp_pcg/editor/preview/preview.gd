@tool
extends VBoxContainer
## Tries a generator or a sampler with a seed and trial facts, and shows what it gives.

signal problems_found(problems: Array[AspProblem])
## The first result of a run.
signal found(result: AspResult)

const Baker := preload("../baker.gd")
const NodeRooms := preload("../node_rooms.gd")
const AspProblem := preload("../rules/problem.gd")
const AspResultView := preload("result_view.gd")
const AspRunner := preload("runner.gd")
const AspSeedPicker := preload("seed_picker.gd")
const Summary := preload("summary.gd")
const Undoable := preload("../undoable.gd")
## The calls of each class, with their captions.
const MODES: Dictionary[String, Dictionary] = {
	"AspGenerator": {&"generate": "Generate", &"solve": "Solve"},
	"GDatalogSampler": {&"grow_floor": "Grow Floor", &"analyze": "Odds", &"sample": "Sample"},
}
const SHEET_SIZE := 20
## Walking a room of detailed meshes holds the editor for some hundredths of a second.
const MOST_WALKED := 50
const NOT_WALKED := "a 3D level of over %d rooms is not walked here; call check_level() for that"
## The section of the project's editor metadata that keeps each node's mode and facts.
const MEMORY := "asp_pcg"

## If the node has several plans, the one to show whatever the seed would pick.
var only_plan: AspPlan

var _node: Node
## The level on show, if it is one alone.
var _level: AspLevel:
	set(level):
		_level = level
		%Bake.disabled = level == null
## Whether something changed while the panel was hidden.
var _is_stale := false
## The node's seed when it was last looked at.
var _node_seed := 0

@onready var _mode: OptionButton = %Mode
@onready var _seed: AspSeedPicker = %Seed
@onready var _many: Button = %Many
@onready var _facts: LineEdit = %Facts
@onready var _view: AspResultView = %View
@onready var _runner: AspRunner = %Runner
@onready var _pause: Timer = %Pause


func _process(_delta: float) -> void:
	%Busy.visible = _runner.is_busy()
	if _runner.is_busy():
		%Progress.value = _runner.progress()


## Turns to a generator or a sampler, or with null to none.
func edit(node: Node) -> void:
	_runner.stop()
	_pause.stop()
	_view.show_text("Press Run to see what this node gives.")
	_level = null
	_say("")
	_node = node
	if node == null:
		return
	_mode.clear()
	for caption: String in MODES[node.get_class()].values():
		_mode.add_item(caption)
	_facts.text = ""
	var settings := EditorInterface.get_editor_settings()
	var choices: Array = settings.get_project_metadata(MEMORY, _key(), [_likely_mode(), ""])
	_mode.select(mini(choices[0], _mode.item_count - 1))
	_facts.text = choices[1]
	_node_seed = node.get(&"seed")
	_seed.value = _node_seed
	run_soon(0.05)


func run() -> void:
	_pause.stop()
	_is_stale = false
	if _node == null:
		return
	if _is_blank():
		_runner.stop()
		_level = null
		_say("No rooms and no rules yet")
		_view.show_welcome()
		problems_found.emit([] as Array[AspProblem])
		return
	if _node.get(&"seed") not in [0, _node_seed]:
		_node_seed = _node.get(&"seed")
		_seed.value = _node_seed
	# Odds cover all seeds.
	for control: Control in [_seed, %Keep, _many]:
		control.visible = _method() != &"analyze"
	var plans: Variant = _node.get(&"plans")
	var plan := only_plan if plans is Array and len(plans) > 1 else null
	%Keep.disabled = plan != null
	%Bake.visible = _method() in [&"generate", &"grow_floor"]
	_seed.stride = SHEET_SIZE if _is_sheet() else 1
	var seeds: Array[int] = []
	for step: int in _seed.stride:
		if _seed.value + step != 0:
			seeds.append(_seed.value + step)
	_level = null
	_say("Working...")
	_runner.start(_node, _method(), _facts.text, seeds, plan)


## If the preview is live, runs it once changes have stopped for [param seconds].
func run_soon(seconds := 0.6) -> void:
	_is_stale = true
	if _node and %Live.button_pressed and is_visible_in_tree():
		_pause.start(seconds)


func maps() -> Array[AspResultView.AspLevelMap]:
	return _view.maps()


func _method() -> StringName:
	return MODES[_node.get_class()].keys()[_mode.selected]


func _is_sheet() -> bool:
	return _many.button_pressed and _many.visible


func _is_blank() -> bool:
	var has_any: bool = NodeRooms.of(_node) or _node.get(&"programs") or _node.get(&"plans")
	return _node is AspGenerator and not has_any and _facts.text.is_empty()


## The first mode makes levels, which suits a node with rooms or with nothing yet.
func _likely_mode() -> int:
	return 0 if _is_blank() or NodeRooms.of(_node) or _node.get(&"plans") else 1


func _key() -> String:
	var root := _node.owner if _node.owner else _node
	return "%s:%s" % [root.scene_file_path, root.get_path_to(_node)]


func _remember() -> void:
	if _node:
		var choices: Array = [_mode.selected, _facts.text]
		EditorInterface.get_editor_settings().set_project_metadata(MEMORY, _key(), choices)


func _say(words: String) -> void:
	%Status.text = "%s: %s" % [_node.name, words] if words else ""
	%Status.tooltip_text = words


func _problems(result: AspResult) -> Array[AspProblem]:
	var problems: Array[AspProblem] = []
	for line: String in result.message.split("\n", false):
		var problem := AspProblem.new(_naming_facts(line), true)
		if problem.file:
			problems.append(problem)
	for warning: String in result.warnings:
		problems.append(AspProblem.new(_naming_facts(warning), false))
	var builder := NodeRooms.builder()
	if builder and result.level and NodeRooms.of(_node):
		var faults := {}
		var walked := PackedStringArray([NOT_WALKED % MOST_WALKED])
		if builder is Node2D or result.level.rooms.size() <= MOST_WALKED:
			walked = builder.call(&"check_level", result.level)
		for fault: String in builder.call(&"check_rooms", NodeRooms.of(_node)) + walked:
			faults[fault] = AspProblem.new(fault, false)
		problems.append_array(faults.values())
	return problems


## The extension knows the trial facts only as one more program.
func _naming_facts(message: String) -> String:
	return message.replace("programs[%d]:" % _node.get(&"programs").size(), "Trial facts:")


func _bake_into(index: int) -> void:
	var builder := Baker.builders()[index]
	if Baker.bake(_level, builder):
		# The bake counts as an edit, but it changes nothing that the preview reads.
		_pause.stop()
		_say("Baked into %s" % builder.name)
	else:
		_say("Cannot bake; the Output panel says why")


func _on_found(result: AspResult) -> void:
	var is_first := _runner.results.size() == 1
	if is_first and result.status != "cancelled":
		problems_found.emit(_problems(result))
		found.emit(result)
	if _is_sheet() and result.status != "error":
		_view.add_to_sheet(_runner.results, _node)
		_say(Summary.of_sheet(_runner.results))
		return
	if result.ok:
		_view.show_result(result)
	else:
		_view.show_failure(result, Summary.of_result(result), _naming_facts(result.message))
	_level = result.level
	_say(Summary.of_result(result))


func _on_choice_made() -> void:
	_remember()
	run()


func _on_seed_chosen(number: int) -> void:
	_seed.value = number
	_many.button_pressed = false


func _on_keep_pressed() -> void:
	Undoable.change("Keep Seed", [[_node, &"seed", _seed.value]])


func _on_bake_pressed() -> void:
	var builders := Baker.builders()
	if builders.is_empty():
		_say("To bake, add an AspLevelBuilder2D or AspLevelBuilder3D to the scene")
	elif builders.size() == 1:
		_bake_into(0)
	else:
		var menu: PopupMenu = %Builders
		menu.clear()
		for builder: Node in builders:
			menu.add_item("Into %s" % builder.name)
		menu.popup(Rect2i(%Bake.get_screen_position() + Vector2(0, %Bake.size.y), Vector2i.ZERO))


func _on_visibility_changed() -> void:
	if _is_stale:
		run_soon(0.05)
