@tool
extends HSplitContainer
## The bottom panel: the rules and plans of one generator or sampler, beside what they give.

const Look := preload("look.gd")
const PlanEditor := preload("plan/plan_editor.gd")
const RuleEditor := preload("rules/rule_editor.gd")
const Preview := preload("preview/preview.gd")

var _node: Node

@onready var rules: RuleEditor = %Rules
@onready var _plan: PlanEditor = %Plan
@onready var _sources: TabContainer = %Sources
@onready var _preview: Preview = %Preview


func _ready() -> void:
	if not is_part_of_edited_scene():
		Look.scale_minimum_sizes(self)
		_sources.tabs_visible = false
	for map: Preview.ResultView.LevelMap in _preview.maps():
		map.pointed_at.connect(_light)
		map.clicked.connect(_plan.select)


## Turns to a generator or a sampler, or with null to none.
func edit(node: Node) -> void:
	if node == _node:
		return
	if _node:
		_node.tree_exiting.disconnect(_let_go)
	_node = node
	rules.show_problems([])
	if node:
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


## Catches up with changes to the node and its rules.
func refresh() -> void:
	if _node:
		rules.show_programs(_node.get(&"programs"), false)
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


func _light(node: String) -> void:
	_plan.light(node)
	for map: Preview.ResultView.LevelMap in _preview.maps():
		map.lit = node


func _let_go() -> void:
	edit(null)


func _on_file_created(program: AspProgram) -> void:
	if _node == null or program in _node.get(&"programs"):
		return
	var programs: Array[AspProgram] = _node.get(&"programs").duplicate()
	programs.append(program)
	var history := EditorInterface.get_editor_undo_redo()
	history.create_action("Add Rule File", UndoRedo.MERGE_DISABLE, _node)
	history.add_do_property(_node, &"programs", programs)
	history.add_undo_property(_node, &"programs", _node.get(&"programs"))
	history.commit_action()
