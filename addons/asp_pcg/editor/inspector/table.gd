@tool
extends EditorProperty
## Edits a setting as rows of fields. The property keeps its type.

const AspForms := preload("forms.gd")
const Look := preload("../look.gd")
const NodeRooms := preload("../node_rooms.gd")
const Undoable := preload("../undoable.gd")
## How far a new row looks for a number that is not taken.
const MAX_TRIES := 1000

var _form: AspForms.AspForm
var _rows := []
var _grid := GridContainer.new()
var _add := Button.new()


func _init(form: AspForms.AspForm) -> void:
	_form = form
	_grid.name = "Rows"
	_grid.columns = form.columns.size() + int(not form.blank.is_empty())
	add_child(_grid)
	_add.name = "Add"
	_add.text = "Add"
	_add.icon = Look.icon(&"Add")
	_add.visible = not form.blank.is_empty()
	_add.pressed.connect(_add_row)
	add_child(_add)


func _ready() -> void:
	name_split_ratio = 0.7 if _add.visible else 0.55
	# The inspector misses a change that is undone before it next looks.
	EditorInterface.get_editor_undo_redo().version_changed.connect(_update_property)


func _update_property() -> void:
	if not is_instance_valid(get_edited_object()):
		return
	var rows := _form.rows(get_edited_object().get(get_edited_property()))
	if null in rows:
		get_edited_object().notify_property_list_changed.call_deferred()
	elif rows != _rows or _grid.get_child_count() == 0:
		_rows = rows
		_lay_out()


func _lay_out() -> void:
	for old: Node in _grid.get_children():
		_grid.remove_child(old)
		old.queue_free()
	_grid.visible = not _rows.is_empty()
	set_bottom_editor(_grid if _grid.visible and _add.visible else null)
	for caption: String in _form.columns.keys() + ([""] if _add.visible else []):
		var heading := Label.new()
		heading.text = caption
		heading.self_modulate.a = 0.6
		heading.clip_text = (
			_form.columns.get(caption, AspForms.AspField.FLAG) < AspForms.AspField.NUMBER
		)
		heading.horizontal_alignment = (
			HORIZONTAL_ALIGNMENT_LEFT if heading.clip_text else HORIZONTAL_ALIGNMENT_CENTER
		)
		heading.add_theme_font_size_override(&"font_size", roundi(Look.em() * 0.85))
		heading.add_theme_stylebox_override(&"normal", StyleBoxEmpty.new())
		_grid.add_child(heading)
	for row: int in _rows.size():
		for column: int in _form.columns.size():
			_grid.add_child(_field(row, column))
		if _add.visible:
			var remove := Button.new()
			remove.icon = Look.icon(&"Remove")
			remove.flat = true
			remove.tooltip_text = "Remove this row."
			remove.pressed.connect(_remove_row.bind(row))
			_grid.add_child(remove)


func _field(row: int, column: int) -> Control:
	var kind: AspForms.AspField = _form.columns.values()[column]
	var text := LineEdit.new()
	text.text = _text_of(row, column)
	text.placeholder_text = "any" if kind == AspForms.AspField.LIMIT else ""
	text.select_all_on_focus = true
	text.add_theme_constant_override(&"minimum_character_width", 2)
	text.text_submitted.connect(_on_typed.bind(text, row, column).unbind(1))
	text.focus_exited.connect(_on_typed.bind(text, row, column), CONNECT_DEFERRED)
	if kind >= AspForms.AspField.NUMBER:
		text.alignment = HORIZONTAL_ALIGNMENT_CENTER
		text.size_flags_horizontal = SIZE_FILL if _add.visible else SIZE_EXPAND_FILL
		return text
	var menu := MenuButton.new()
	menu.icon = Look.icon(&"GuiOptionArrow")
	menu.add_theme_stylebox_override(&"normal", StyleBoxEmpty.new())
	for choice: String in _choices(kind):
		menu.get_popup().add_item(choice)
	menu.get_popup().index_pressed.connect(
		func(index: int) -> void:
			text.text = menu.get_popup().get_item_text(index)
			_on_typed(text, row, column)
	)
	var both := HBoxContainer.new()
	both.add_theme_constant_override(&"separation", 0)
	for part: Control in [text, both]:
		part.size_flags_horizontal = SIZE_EXPAND_FILL
	both.add_child(text)
	both.add_child(menu)
	return both


func _text_of(row: int, column: int) -> String:
	var is_limit: bool = _form.columns.values()[column] == AspForms.AspField.LIMIT
	return "" if is_limit and _rows[row][column] == AspForms.NO_LIMIT else str(_rows[row][column])


func _choices(kind: AspForms.AspField) -> Array:
	var node := get_edited_object() as Node
	match kind:
		AspForms.AspField.FLAG:
			# The start is seldom what a bound is meant for.
			var flags := NodeRooms.flags(node)
			return flags.filter(func(flag: String) -> bool: return flag != "initial") + ["initial"]
		AspForms.AspField.ROOM:
			return NodeRooms.ids(node)
		AspForms.AspField.NODE:
			var nodes := {}
			for plan: AspPlan in node.get(&"plans"):
				nodes.merge(plan.rooms if plan else {})
			return nodes.keys()
	return range(MAX_TRIES)


func _on_typed(text: LineEdit, row: int, column: int) -> void:
	if not text.is_inside_tree() or text.text == _text_of(row, column):
		return
	var kind: AspForms.AspField = _form.columns.values()[column]
	var typed := text.text.strip_edges()
	var rows := _rows.duplicate(true)
	if kind == AspForms.AspField.LIMIT and typed in ["", "any"]:
		rows[row][column] = AspForms.NO_LIMIT
	elif kind < AspForms.AspField.NUMBER and typed:
		rows[row][column] = typed
	elif kind >= AspForms.AspField.NUMBER and typed.is_valid_int() and typed.to_int() >= 0:
		rows[row][column] = mini(typed.to_int(), 1_000_000)
	else:
		Undoable.refuse(
			"Type a %s." % ("name" if kind < AspForms.AspField.NUMBER else "whole number")
		)
	_keep_in_order(rows[row], column)
	if not _has_no_twins(rows):
		Undoable.refuse("Another row is about that already.")
	elif rows != _rows:
		var is_only_change: bool = (
			rows[row].slice(column + 1) == _rows[row].slice(column + 1)
			and rows[row].slice(0, column) == _rows[row].slice(0, column)
		)
		# The fields stay, and with them the focus.
		if is_only_change:
			_rows = rows
		_commit(rows)
	if text.is_inside_tree():
		text.text = _text_of(row, column)


## A minimum pushes the maximum along, and the other way round.
func _keep_in_order(row: Array, changed: int) -> void:
	if "Max" in _form.columns and row[-1] != AspForms.NO_LIMIT and row[-2] > row[-1]:
		if changed == row.size() - 1:
			row[-2] = row[-1]
		else:
			row[-1] = row[-2]


func _has_no_twins(rows: Array) -> bool:
	return _form.rows(_form.value(rows)).size() == rows.size()


func _add_row() -> void:
	var row := _form.blank.duplicate()
	var kinds := _form.columns.values()
	for column: int in row.size():
		if row[column] is String:
			var names := _choices(kinds[column])
			row[column] = str(names[column % names.size()]) if names else "name"
	# A pin is told from the others by its cell.
	var key := int("X" in _form.columns)
	for choice: Variant in _choices(kinds[key]) + ["flag_%d" % _rows.size()]:
		row[key] = choice
		if _has_no_twins(_rows + [row]):
			_commit(_rows + [row])
			return


func _remove_row(row: int) -> void:
	_commit(_rows.slice(0, row) + _rows.slice(row + 1))


func _commit(rows: Array) -> void:
	Undoable.change(
		"Set " + label, [[get_edited_object(), get_edited_property(), _form.value(rows)]]
	)
	update_property()
