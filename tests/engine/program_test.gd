extends "support/test_case.gd"

const RULES = "res://tests/engine/fixtures/rules/"


func test_both_extensions_load_as_programs():
	check(load(RULES + "main.lp") is AspProgram)
	check_eq(load(RULES + "parts/colors.asp").source, "color(red; blue).\n")


func test_includes_resolve_beside_the_file_then_in_the_library():
	var generator = solver("")
	generator.programs = [load(RULES + "main.lp")]
	var result = generator.solve().wait()
	check_eq(result.atoms("color"), [[&"blue"], [&"red"]])
	check_eq(result.atoms("cell"), [[Vector2i(0, 0)], [Vector2i(1, 0)]])


func test_included_files_are_dependencies():
	var dependencies = ResourceLoader.get_dependencies(RULES + "main.lp")
	check_eq(dependencies, PackedStringArray([RULES + "parts/colors.asp"]))


func test_a_missing_include_names_its_line():
	var generator = solver("")
	generator.programs = [load(RULES + "missing_include.lp")]
	check_fails(
		generator.solve(), "error", RULES + 'missing_include.lp:2:1: cannot find "absent.lp"'
	)


func test_a_saved_program_is_plain_text():
	var path = "user://saved rules é.lp"
	check_eq(ResourceSaver.save(AspProgram.from_text('name("é").'), path), OK)
	check_eq(FileAccess.get_file_as_string(path), 'name("é").')
	check_eq(solver('#include "%s".' % path).solve().wait().value("name"), "é")
	DirAccess.remove_absolute(path)
