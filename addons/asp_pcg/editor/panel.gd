@tool
extends HSplitContainer
## The bottom panel: the rules of one generator or sampler, beside what they give.

const Look := preload("look.gd")
const RuleEditor := preload("rules/rule_editor.gd")
const Preview := preload("preview/preview.gd")

var _node: Node

@onready var rules: RuleEditor = %Rules
@onready var _preview: Preview = %Preview


func _ready() -> void:
	if not is_part_of_edited_scene():
		Look.scale_minimum_sizes(self)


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
	_preview.edit(node)
	_preview.visible = node != null
	%Hint.visible = node == null


## Catches up with changes to the node and its rules.
func refresh() -> void:
	if _node:
		rules.show_programs(_node.get(&"programs"), false)
		_preview.run_soon()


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
