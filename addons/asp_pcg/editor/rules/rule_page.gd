@tool
extends CodeEdit
## Edits one [AspProgram]. What is typed takes effect at once, and reaches the file when saved.

## The rules, or the file that they are compared with, have changed.
signal edited

const AspCompletion := preload("completion.gd")
const Highlighter := preload("highlighter.gd")
const AspProblem := preload("problem.gd")

var program: AspProgram
var completion: AspCompletion
## Whether another editor saved the file while this page had changes of its own.
var is_contested := false

var _saved_text := ""
var _saved_digest := ""
var _problem_gutter := 0


func _notification(what: int) -> void:
	if what == NOTIFICATION_THEME_CHANGED and program:
		_follow_theme.call_deferred()
	elif what == NOTIFICATION_RESIZED and has_focus():
		adjust_viewport_to_caret.call_deferred()


func _shortcut_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	if key and key.pressed and has_focus() and key.is_command_or_control_pressed():
		if key.keycode == KEY_K:
			toggle_comment()
			accept_event()


func _gui_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	if key and key.pressed and key.unicode > KEY_SPACE and not key.is_command_or_control_pressed():
		completion.offer.call_deferred(false)


func _request_code_completion(forced: bool) -> void:
	completion.offer(forced)


func open(rules: AspProgram, vocabulary: AspCompletion.AspVocabulary) -> void:
	program = rules
	completion = AspCompletion.new(self, vocabulary)
	syntax_highlighter = Highlighter.new()
	_problem_gutter = get_gutter_count()
	add_gutter()
	set_gutter_type(_problem_gutter, GUTTER_TYPE_ICON)
	# Godot has this from 4.6 on.
	set(&"gutters_line_numbers_min_digits", 2)
	_follow_theme()
	text = program.source
	_saved_text = text
	follow_file()
	clear_undo_history()
	text_changed.connect(_on_text_changed)
	program.changed.connect(_on_program_changed, CONNECT_DEFERRED)


func title() -> String:
	var file := "Built-in" if program.is_built_in() else program.resource_path.get_file()
	return file + ("(*)" if is_unsaved() else "")


## A built-in program is saved with its scene, so it is never unsaved here.
func is_unsaved() -> bool:
	return not program.is_built_in() and text != _saved_text


func save() -> void:
	if not is_unsaved():
		return
	_apply()
	var error := ResourceSaver.save(program)
	if error != OK:
		push_error("cannot save %s: %s" % [program.resource_path, error_string(error)])
		return
	follow_file()


## Goes back to what the file holds. This can be undone.
func revert() -> void:
	is_contested = false
	_replace_text(_saved_text)


## Takes over what was saved to the file since the last look, unless that would lose edits.
func follow_file() -> void:
	var path := program.resource_path
	if program.is_built_in() or not FileAccess.file_exists(path):
		return
	var digest := FileAccess.get_md5(path)
	if digest == _saved_digest:
		return
	_saved_digest = digest
	var saved: AspProgram = ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
	if saved == null:
		return
	var had_edits := is_unsaved()
	_saved_text = _plain(saved.source)
	is_contested = had_edits and is_unsaved()
	if not had_edits:
		_replace_text(_saved_text)
	edited.emit()


## Marks the lines of [param problems], and no others.
func mark(problems: Array[AspProblem]) -> void:
	for line: int in get_line_count():
		set_line_background_color(line, Color.TRANSPARENT)
		set_line_gutter_icon(line, _problem_gutter, null)
	for problem: AspProblem in problems:
		var line := mini(problem.line, get_line_count() - 1)
		if problem.is_error or get_line_gutter_icon(line, _problem_gutter) == null:
			set_line_background_color(line, Color(problem.color(), 0.18))
			set_line_gutter_icon(line, _problem_gutter, problem.icon())


func go_to(problem: AspProblem) -> void:
	deselect()
	set_caret_line(problem.line)
	set_caret_column(problem.column)
	center_viewport_to_caret()
	grab_focus()


## Adds rules at the end, as one step to undo.
func append(rules: String) -> void:
	var last := get_line_count() - 1
	var gap := "" if text.is_empty() else "\n" if text.ends_with("\n") else "\n\n"
	insert_text(gap + rules, last, get_line(last).length())
	set_caret_line(get_line_count() - 1)
	grab_focus()


## Comments the selected lines out, or in again if they all are.
func toggle_comment() -> void:
	var lines := range(get_selection_from_line(), get_selection_to_line() + 1)
	if not has_selection():
		lines = [get_caret_line()]
	var all_out := lines.all(func(line: int) -> bool: return get_line(line).begins_with("%"))
	begin_complex_operation()
	for line: int in lines:
		var old := get_line(line)
		set_line(line, old.substr(1).trim_prefix(" ") if all_out else "% " + old)
	end_complex_operation()


func _follow_theme() -> void:
	set_gutter_width(_problem_gutter, roundi(get_line_height() * 0.75))
	syntax_highlighter.clear_highlighting_cache()


func _plain(source: String) -> String:
	return source.replace("\r\n", "\n")


func _replace_text(source: String) -> void:
	if source != text:
		var caret := Vector2i(get_caret_column(), get_caret_line())
		var scroll := scroll_vertical
		text = source
		set_caret_line(caret.y)
		set_caret_column(caret.x)
		scroll_vertical = scroll
	_on_text_changed()


func _apply() -> void:
	if _plain(program.source) == text:
		return
	program.source = text
	if program.is_built_in():
		EditorInterface.mark_scene_as_unsaved()


func _on_text_changed() -> void:
	syntax_highlighter.clear_highlighting_cache()
	_apply()
	edited.emit()


## The inspector changes a program, and so does Godot when it reloads the file.
func _on_program_changed() -> void:
	if _plain(program.source) == text:
		return
	follow_file()
	if is_contested and _plain(program.source) == _saved_text:
		_apply()
	else:
		_replace_text(_plain(program.source))
