@tool
extends VBoxContainer
## Draws and edits the plans of a generator.

## A node should light up, or with an empty name none.
signal pointed_at(node: String)
## The plan on show has changed, or another has taken its place.
signal edited

const NodeRooms := preload("../node_rooms.gd")
const Look := preload("../look.gd")
const AspPlanCanvas := preload("plan_canvas.gd")
const AspPlanEdits := preload("plan_edits.gd")
## A new node does not take these flags unasked.
const SPECIAL: Array[String] = ["initial", "corridor", "boss"]
## The items of the menu of directions: each mark, and whether it is against the link's order.
const WAYS: Array[Array] = [
	["", false], ["one_way", false], ["one_way", true], ["shortcut", false], ["shortcut", true]
]

var _generator: AspGenerator
var _edits: AspPlanEdits

@onready var _canvas: AspPlanCanvas = %Canvas
@onready var _plans: OptionButton = %Plans
@onready var _name: LineEdit = %NodeName
@onready var _flag: LineEdit = %Flag
@onready var _flags: MenuButton = %Flags
@onready var _least: SpinBox = %Least
@onready var _most: SpinBox = %Most
@onready var _key: LineEdit = %Key
@onready var _way: OptionButton = %Way


func _ready() -> void:
	_flags.get_popup().index_pressed.connect(_on_flag_chosen)


## Turns to a generator, or with null to none.
func edit(generator: AspGenerator) -> void:
	_generator = generator
	_edits = null
	refresh()


## The plan on show, or null.
func plan() -> AspPlan:
	return _edits.plan if _edits else null


## Turns to one of the generator's plans, and tells whether it is one.
func open(wanted: AspPlan) -> bool:
	if _generator == null or wanted not in _generator.plans:
		return false
	_show(wanted)
	edited.emit()
	return true


## Catches up with changes to the generator and its plans.
func refresh() -> void:
	var plans: Array = _generator.plans if _generator else []
	plans = plans.filter(func(slot: AspPlan) -> bool: return slot != null)
	_plans.clear()
	for each: AspPlan in plans:
		var file := "" if each.is_built_in() else each.resource_path.get_file().get_basename()
		var title := str(each.id) if each.id else file
		_plans.add_item(title if title else "Plan %d" % _generator.plans.find(each))
		_plans.set_item_metadata(-1, each)
	_plans.visible = plans.size() > 1
	var shown: AspPlan = plan() if plan() in plans else plans.pop_back()
	_show(shown)


func light(node: String) -> void:
	_canvas.lit = node
	_canvas.queue_redraw()


func select(node: String) -> void:
	if node in _canvas.rooms:
		_select(node)


## Marks the nodes that a failure names.
func show_result(result: AspResult) -> void:
	var named := result.message.split("`") if not result.ok else PackedStringArray()
	_canvas.faulty = Array(named).filter(func(word: String) -> bool: return word in _canvas.rooms)
	_canvas.queue_redraw()


func _show(shown: AspPlan) -> void:
	var is_new := shown != plan()
	if is_new:
		_edits = AspPlanEdits.new(shown, _generator) if shown else null
	for control: Control in [_canvas, %AddNode, %Fit, %Details, %Marks]:
		control.visible = shown != null
	%NoPlan.visible = shown == null
	if shown == null:
		return
	for index: int in _plans.item_count:
		if _plans.get_item_metadata(index) == shown:
			_plans.select(index)
	_canvas.rooms = _edits.rooms()
	_canvas.links = _edits.links()
	_canvas.marks = _edits.marks()
	_canvas.positions = _edits.positions()
	_canvas.flags = Look.palette_flags(NodeRooms.of(_generator))
	_select(null if is_new else _canvas.selection)
	if is_new:
		_canvas.fit.call_deferred()


func _select(selection: Variant) -> void:
	var is_node: bool = selection is String and selection in _canvas.rooms
	var is_link: bool = selection is int and selection < _canvas.links.size()
	_canvas.selection = selection if is_node or is_link else null
	_canvas.queue_redraw()
	%OfNode.visible = is_node
	%OfLink.visible = is_link
	%Remove.visible = is_node or is_link
	%Help.visible = not %Remove.visible
	if is_node:
		_name.text = selection
		_flag.text = _canvas.rooms[selection]
	elif is_link:
		var link: Array = _canvas.links[selection] + [0, 0]
		_least.set_value_no_signal(str(link[2]).to_int())
		_most.set_value_no_signal(str(link[3]).to_int())
	_show_marks()
	pointed_at.emit(selection if is_node else "")


## The selected node, the two of the selected link, or none.
func _selected_nodes() -> Array:
	if _canvas.selection is int:
		return _canvas.links[_canvas.selection].slice(0, 2)
	return [] if _canvas.selection == null else [_canvas.selection]


func _show_marks() -> void:
	var nodes := _selected_nodes()
	_key.visible = not nodes.is_empty()
	_key.placeholder_text = "Keys that lie here" if nodes.size() == 1 else "Key of its lock"
	_way.visible = nodes.size() == 2
	_way.clear()
	for way: Array in WAYS if _way.visible else []:
		var words: String = {"one_way": "Only from %s", "shortcut": "Opens from %s"}.get(way[0], "")
		_way.add_item(words % nodes[int(way[1] == true)] if words else "Both ways")
	var keys := PackedStringArray()
	for mark: Array in _edits.marks_on(nodes):
		if mark[0] in ["key", "lock"]:
			keys.append(str(mark[-1]))
		else:
			_way.select(WAYS.find([mark[0], mark[1] != nodes[0]]))
	_key.text = ", ".join(keys)


## The flags of the generator's rooms, the commonest first, and then their ids.
func _choices() -> Array:
	var flags := NodeRooms.flags(_generator)
	return (
		flags + NodeRooms.ids(_generator).filter(func(id: String) -> bool: return id not in flags)
	)


func _after_edit(selection: Variant) -> void:
	refresh()
	_select(selection)
	edited.emit()


func _on_new_plan_pressed() -> void:
	var new_plan := AspPlan.new()
	var history := EditorInterface.get_editor_undo_redo()
	history.create_action("Add Plan", UndoRedo.MERGE_DISABLE, _generator)
	history.add_do_property(_generator, &"plans", _generator.plans + [new_plan])
	history.add_undo_property(_generator, &"plans", _generator.plans)
	history.commit_action()
	refresh()
	open(new_plan)


func _on_plan_selected(index: int) -> void:
	var chosen: AspPlan = _plans.get_item_metadata(index)
	open(chosen)


func _on_add_node_pressed() -> void:
	var neighbour: String = _canvas.selection if _canvas.selection is String else ""
	var middle := _canvas.view.affine_inverse() * (_canvas.size / 2)
	var beside: Vector2 = _canvas.positions.get(neighbour, middle)
	_on_node_wanted(beside + Vector2(AspPlanEdits.SPACING.x if neighbour else 0.0, 0), neighbour)
	_canvas.fit()


func _on_node_wanted(place: Vector2, neighbour: String) -> void:
	var choices := _choices()
	var usual := choices.filter(func(flag: String) -> bool: return flag not in SPECIAL)
	var flag: String = (usual + ["room"])[0]
	if _canvas.rooms.is_empty() and "initial" in choices:
		flag = "initial"
	_after_edit(_edits.add_node(flag, place, neighbour))


func _on_link_wanted(node: String, other: String) -> void:
	_after_edit(_edits.add_link(node, other))


func _on_moved(node: String, place: Vector2) -> void:
	_edits.move_node(node, place)


func _on_removal_wanted() -> void:
	var selection: Variant = _canvas.selection
	if selection is String:
		_edits.remove_node(str(selection))
	elif selection is int:
		var index: int = selection
		_edits.remove_link(index)
	_after_edit(null)


func _on_node_typed() -> void:
	if _edits == null or _canvas.selection is not String:
		return
	var node: String = _canvas.selection
	var new_name := _name.text.strip_edges()
	var flag := _flag.text.strip_edges()
	if new_name.is_empty() or new_name in _canvas.rooms:
		new_name = node
	if [new_name, flag] != [node, _canvas.rooms[node]]:
		_edits.change_node(node, new_name, flag)
	_after_edit(new_name)


func _on_flags_about_to_popup() -> void:
	_flags.get_popup().clear()
	for choice: String in _choices():
		_flags.get_popup().add_item(choice)


func _on_flag_chosen(index: int) -> void:
	var flag := _flags.get_popup().get_item_text(index)
	# A node that is still named after its flag follows that.
	if _name.text.rstrip("0123456789") == _flag.text and flag != _flag.text:
		_name.text = _edits.unused_name(flag)
	_flag.text = flag
	_on_node_typed()


func _on_corridors_changed(value: float, is_least: bool) -> void:
	if _canvas.selection is int:
		var count := int(value)
		var index: int = _canvas.selection
		var least := count if is_least else mini(int(_least.value), count)
		_edits.set_corridors(index, least, maxi(int(_most.value), count))
		_after_edit(index)


func _on_marks_changed() -> void:
	var nodes := _selected_nodes()
	if _edits == null or nodes.is_empty():
		return
	var marks := []
	var way := WAYS[maxi(_way.selected, 0)]
	if way[1]:
		nodes.reverse()
	for key: String in _key.text.split(",", false):
		if key.strip_edges():
			marks.append(["key" if nodes.size() == 1 else "lock"] + nodes + [key.strip_edges()])
	_edits.set_marks(nodes, marks + ([[way[0]] + nodes] if way[0] else []))
	_after_edit(_canvas.selection)


func _on_canvas_selected() -> void:
	_select(_canvas.selection)


func _on_canvas_pointed_at(node: String) -> void:
	pointed_at.emit(node)
