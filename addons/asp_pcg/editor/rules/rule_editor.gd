@tool
extends VBoxContainer
## A tab for each rule file, and the list of their problems.

## The text of an open file has changed, here or on disk.
signal edited
signal file_created(program: AspProgram)

const Manual := preload("manual.gd")
const AspProblem := preload("problem.gd")
const AspProblemList := preload("problem_list.gd")
const AspVocabulary := preload("vocabulary.gd")
const AspRulePage := preload("rule_page.gd")
const PAGE := preload("rule_page.tscn")

var vocabulary := AspVocabulary.new()

## The programs of the node, by the names that messages give them.
var _named: Dictionary[String, AspProgram] = {}
## The recipe that waits for a new file.
var _recipe := ""

@onready var _tabs: TabContainer = %Pages
@onready var _list: AspProblemList = %Problems
@onready var _recipes: PopupMenu = (%Recipes as MenuButton).get_popup()


func _ready() -> void:
	_recipes.index_pressed.connect(_on_recipe_chosen)


## Opens [param programs] and what they include. With [param alone], closes other saved files.
func show_programs(programs: Array[AspProgram], alone: bool) -> void:
	var before := _named.values()
	_named = {}
	for index: int in programs.size():
		var program := programs[index]
		if program == null:
			continue
		var path := program.resource_path
		_named[path if path else "programs[%d]" % index] = program
		if not program.is_built_in():
			for included: String in ResourceLoader.get_dependencies(path):
				_named[included] = load(included)
	for page: AspRulePage in _tabs.get_children():
		var is_dropped := (alone or page.program in before) and page.program not in _named.values()
		if is_dropped and not page.is_unsaved():
			page.free()
	for program: AspProgram in _named.values():
		if program:
			_page_of(program)
	_update_bar()


## Brings [param program] to the front.
func open(program: AspProgram) -> AspRulePage:
	var page := _page_of(program)
	_tabs.current_tab = page.get_index()
	_update_bar()
	return page


## Lists [param problems], and marks their lines.
func show_problems(problems: Array[AspProblem]) -> void:
	_list.problems = problems
	for page: AspRulePage in _tabs.get_children():
		var own := problems.filter(
			func(problem: AspProblem) -> bool: return _named.get(problem.file) == page.program
		)
		page.mark(own)
		_tabs.set_tab_icon(page.get_index(), own[0].icon() if own else null)


func save_all() -> void:
	for page: AspRulePage in _tabs.get_children():
		page.save()


func unsaved_files() -> PackedStringArray:
	var files := PackedStringArray()
	for page: AspRulePage in _tabs.get_children():
		if page.is_unsaved():
			files.append(page.program.resource_path)
	return files


## Picks up what other editors have saved, and files that were renamed.
func follow_files() -> void:
	for page: AspRulePage in _tabs.get_children():
		page.follow_file()
	_update_bar()


func _page_of(program: AspProgram) -> AspRulePage:
	for page: AspRulePage in _tabs.get_children():
		if page.program == program:
			return page
	var page: AspRulePage = PAGE.instantiate()
	_tabs.add_child(page)
	page.open(program, vocabulary)
	for change: Signal in [page.caret_changed, page.focus_exited, page.gui_input]:
		change.connect(_explain_soon)
	page.edited.connect(_update_bar)
	page.edited.connect(edited.emit)
	return page


func _update_bar() -> void:
	for page: AspRulePage in _tabs.get_children():
		if page.program:
			_tabs.set_tab_title(page.get_index(), page.title())
	var front: AspRulePage = _tabs.get_current_tab_control()
	var is_open := front != null and front.program != null
	_tabs.visible = is_open
	%Empty.visible = not is_open
	%Path.text = front.program.resource_path if is_open else ""
	%Contested.visible = is_open and front.is_contested
	%Save.disabled = not (is_open and front.is_unsaved())
	%Revert.disabled = %Save.disabled


func _explain_soon(event: InputEvent = null) -> void:
	if event is not InputEventMouseMotion:
		$Explain.start()


func _explain() -> void:
	var front: AspRulePage = _tabs.get_current_tab_control()
	%Meaning.text = front.completion.meaning() if front and front.has_focus() else ""
	%Meaning.visible = not %Meaning.text.is_empty()


func _on_save_pressed() -> void:
	(_tabs.get_current_tab_control() as AspRulePage).save()


func _on_revert_pressed() -> void:
	(_tabs.get_current_tab_control() as AspRulePage).revert()


func _on_new_file_selected(path: String) -> void:
	var error := ResourceSaver.save(AspProgram.new(), path)
	if error != OK:
		push_error("cannot create %s: %s" % [path, error_string(error)])
		return
	var program: AspProgram = load(path)
	file_created.emit(program)
	open(program).append(_recipe)
	_recipe = ""


func _on_new_file_canceled() -> void:
	_recipe = ""


func _on_recipes_about_to_popup() -> void:
	_recipes.clear()
	var recipes := Manual.recipes(
		"Loot and spawns" if vocabulary.node is GDatalogSampler else "Dungeons"
	)
	for title: String in recipes:
		_recipes.add_item(title)
		_recipes.set_item_metadata(-1, "%% %s\n%s" % [title, recipes[title]])
		_recipes.set_item_tooltip(-1, recipes[title])
	if recipes.is_empty():
		_recipes.add_item("They are read from addons/asp_pcg/manual, which is missing")
		_recipes.set_item_disabled(0, true)


func _on_recipe_chosen(index: int) -> void:
	var front: AspRulePage = _tabs.get_current_tab_control()
	if front:
		front.append(_recipes.get_item_metadata(index))
	else:
		_recipe = _recipes.get_item_metadata(index)
		$NewFile.popup_centered_ratio(0.5)


func _on_problem_chosen(problem: AspProblem) -> void:
	if _named.get(problem.file):
		open(_named[problem.file]).go_to(problem)
