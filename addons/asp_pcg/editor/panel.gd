@tool
extends HSplitContainer
## The bottom panel: the rules and plans of one generator or sampler, beside what they give.

const Look := preload("look.gd")
const AspPlanEditor := preload("plan/plan_editor.gd")
const AspRuleEditor := preload("rules/rule_editor.gd")
const Undoable := preload("undoable.gd")
const AspPreview := preload("preview/preview.gd")
## In text heights.
const NARROW := 80

## The generator or the sampler on show, or null.
var node: Node

## By the file of each scene, the path of the node that was on show last.
var _last: Dictionary[String, NodePath] = {}

@onready var rules: AspRuleEditor = %Rules
@onready var _plan: AspPlanEditor = %Plan
@onready var _sources: TabContainer = %Sources
@onready var _preview: AspPreview = %Preview


func _ready() -> void:
	if not is_part_of_edited_scene():
		Look.scale_minimum_sizes(self)
		_sources.tabs_visible = false
	for map: AspPreview.AspResultView.AspLevelMap in _preview.maps():
		map.pointed_at.connect(_light)
		map.clicked.connect(_plan.select)


## Turns to a generator or a sampler, or with null to none.
func edit(other: Node) -> void:
	if other == node:
		return
	if node:
		node.tree_exiting.disconnect(_let_go)
	node = other
	rules.vocabulary.node = node
	rules.show_problems([])
	if node:
		# While scenes are switched, its own is not yet the edited one.
		var root := node.owner if node.owner else node
		_last[root.scene_file_path] = root.get_path_to(node)
		node.tree_exiting.connect(_let_go)
		rules.show_programs(node.get(&"programs"), true)
	_plan.edit(node as AspGenerator)
	_sources.tabs_visible = node is AspGenerator
	var has_plan := _plan.plan() != null
	_sources.current_tab = _plan.get_index() if has_plan else rules.get_index()
	_preview.only_plan = _plan.plan()
	_preview.edit(node)
	_preview.visible = node != null
	%Hint.visible = node == null


## Turns to the node that was on show in a scene. Godot makes all nodes anew when a file that they
## use is renamed.
func return_to(root: Node) -> void:
	if node == null and root and root.scene_file_path in _last:
		var last := root.get_node_or_null(_last[root.scene_file_path])
		if last is AspGenerator or last is GDatalogSampler:
			edit(last)


## Catches up with changes to the node and its rules.
func refresh() -> void:
	if node:
		rules.show_programs(node.get(&"programs"), false)
		_plan.refresh()
		_preview.only_plan = _plan.plan() if _plan.visible else null
		_preview.run_soon()


## Brings a rule file or one of the node's plans to the front.
func open(resource: Resource) -> void:
	if resource is AspProgram:
		rules.show()
		rules.open(resource as AspProgram)
	elif _plan.open(resource as AspPlan):
		_plan.show()


func _follow_plan() -> void:
	if is_node_ready():
		var before := _preview.only_plan
		_preview.only_plan = _plan.plan() if _plan.visible else null
		if before or _preview.only_plan:
			_preview.run_soon(0.1)


func _light(plan_node: String) -> void:
	_plan.light(plan_node)
	for map: AspPreview.AspResultView.AspLevelMap in _preview.maps():
		map.lit = plan_node


func _let_go() -> void:
	edit(null)


func _on_file_created(program: AspProgram) -> void:
	if node == null or program in node.get(&"programs"):
		return
	var programs: Array[AspProgram] = node.get(&"programs").duplicate()
	programs.append(program)
	Undoable.change("Add Rule File", [[node, &"programs", programs]])


func _on_resized() -> void:
	# Rules need their width more than the map does.
	if is_node_ready() and not is_part_of_edited_scene():
		_sources.size_flags_stretch_ratio = 1.5 if size.x < NARROW * Look.em() else 0.9
