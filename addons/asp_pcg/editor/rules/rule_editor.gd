@tool
extends VBoxContainer
## A tab for each rule file, and the list of their problems.

## The text of an open file has changed, here or on disk.
signal edited
signal file_created(program: AspProgram)

const Problem := preload("problem.gd")
const RulePage := preload("rule_page.gd")
const PAGE := preload("rule_page.tscn")

## The programs of the node, by the names that messages give them.
var _named: Dictionary[String, AspProgram] = {}
var _problems: Array[Problem] = []

@onready var _tabs: TabContainer = %Pages
@onready var _list: ItemList = %Problems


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
	for page: RulePage in _tabs.get_children():
		var is_dropped := (alone or page.program in before) and page.program not in _named.values()
		if is_dropped and not page.is_unsaved():
			page.free()
	for program: AspProgram in _named.values():
		if program:
			_page_of(program)
	_update_bar()


## Brings [param program] to the front.
func open(program: AspProgram) -> RulePage:
	var page := _page_of(program)
	_tabs.current_tab = page.get_index()
	_update_bar()
	return page


## Lists [param problems], and marks their lines.
func show_problems(problems: Array[Problem]) -> void:
	_problems = problems
	_list.clear()
	for problem: Problem in problems:
		_list.set_item_tooltip(_list.add_item(str(problem), problem.icon()), problem.text)
	_list.visible = not problems.is_empty()
	for page: RulePage in _tabs.get_children():
		var own := problems.filter(
			func(problem: Problem) -> bool: return _named.get(problem.file) == page.program
		)
		page.mark(own)
		_tabs.set_tab_icon(page.get_index(), own[0].icon() if own else null)


func save_all() -> void:
	for page: RulePage in _tabs.get_children():
		page.save()


func unsaved_files() -> PackedStringArray:
	var files := PackedStringArray()
	for page: RulePage in _tabs.get_children():
		if page.is_unsaved():
			files.append(page.program.resource_path)
	return files


## Picks up what other editors have saved.
func follow_files() -> void:
	for page: RulePage in _tabs.get_children():
		page.follow_file()


func _page_of(program: AspProgram) -> RulePage:
	for page: RulePage in _tabs.get_children():
		if page.program == program:
			return page
	var page: RulePage = PAGE.instantiate()
	_tabs.add_child(page)
	page.open(program)
	page.edited.connect(_update_bar)
	page.edited.connect(edited.emit)
	return page


func _update_bar() -> void:
	for page: RulePage in _tabs.get_children():
		if page.program:
			_tabs.set_tab_title(page.get_index(), page.title())
	var front: RulePage = _tabs.get_current_tab_control()
	var is_open := front != null and front.program != null
	_tabs.visible = is_open
	%Empty.visible = not is_open
	%Path.text = front.program.resource_path if is_open else ""
	%Contested.visible = is_open and front.is_contested
	%Save.disabled = not (is_open and front.is_unsaved())
	%Revert.disabled = %Save.disabled


func _on_save_pressed() -> void:
	(_tabs.get_current_tab_control() as RulePage).save()


func _on_revert_pressed() -> void:
	(_tabs.get_current_tab_control() as RulePage).revert()


func _on_new_file_selected(path: String) -> void:
	var error := ResourceSaver.save(AspProgram.new(), path)
	if error != OK:
		push_error("cannot create %s: %s" % [path, error_string(error)])
		return
	var program: AspProgram = load(path)
	file_created.emit(program)
	open(program).grab_focus()


func _on_problem_selected(index: int) -> void:
	var problem := _problems[index]
	if _named.get(problem.file):
		open(_named[problem.file]).go_to(problem)
