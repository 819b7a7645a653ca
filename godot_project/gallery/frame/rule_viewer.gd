class_name RuleViewer
extends PanelContainer
## Shows rule files and all that they include, a tab for each.

## The text of each file, by its path in the project or in the library.
var files: Dictionary[String, String] = {}

var _include := RegEx.create_from_string('(?m)^#include "(.+?)"')


func show_programs(programs: Array[AspProgram]) -> void:
	files = {}
	for program: AspProgram in programs:
		_add(program.resource_path, program)
	%Files.clear_tabs()
	for path: String in files:
		%Files.add_tab(path.get_file() if path.is_absolute_path() else path)
	_on_files_tab_changed(0)


func _add(path: String, program: AspProgram) -> void:
	if program == null or path in files:
		return
	files[path] = program.source
	for include: RegExMatch in _include.search_all(program.source):
		var beside := path.get_base_dir().path_join(include.get_string(1))
		if beside.is_absolute_path() and ResourceLoader.exists(beside):
			_add(beside, load(beside) as AspProgram)
		else:
			var in_library := beside if AspProgram.from_library(beside) else include.get_string(1)
			_add(in_library, AspProgram.from_library(in_library))


func _on_files_tab_changed(tab: int) -> void:
	%Code.text = files.values()[tab] if tab in range(files.size()) else ""
