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


func test_files_in_any_encoding_load_alike():
	var text = 'name("Zoé").\r\n% no final newline'
	var latin = PackedByteArray(Array(text.split()).map(func(letter): return letter.unicode_at(0)))
	var marked = PackedByteArray([0xEF, 0xBB, 0xBF]) + text.to_utf8_buffer()
	var path = "user://encoded.lp"
	for bytes in [latin, marked, PackedByteArray([0xFF, 0xFE]) + text.to_utf16_buffer()]:
		var file = FileAccess.open(path, FileAccess.WRITE)
		file.store_buffer(bytes)
		file.close()
		var generator = solver("next.")
		generator.programs.push_front(
			ResourceLoader.load(path, "", ResourceLoader.CACHE_MODE_IGNORE)
		)
		check_eq(generator.solve().wait().models, [PackedStringArray(["next", 'name("Zoé")'])])
	DirAccess.remove_absolute(path)


func test_an_include_cannot_leave_the_games_folders():
	var outside = OS.get_executable_path()
	for path in [
		outside, "../x.lp", "res://../x.lp", "user://a/../../x.lp", "C:/x.lp", "..\\\\x.lp"
	]:
		check_fails(solver('#include "%s".' % path).solve(), "error", "outside res:// and user://")


func test_a_players_name_stays_text():
	var player = '"). hacked. % \\ \n 名'
	var generator = solver("#show. #show said(A, constant) : fact(A).")
	generator.constants = {"constant": player}
	check_eq(generator.solve({"fact": player}).wait().atoms("said"), [[player, player]])


func test_limits_are_project_settings():
	var setting = "asp_pcg/limits/ground_rules"
	var before = ProjectSettings.get_setting(setting)
	ProjectSettings.set_setting(setting, 5)
	check_fails(solver("p(1..9).").solve(), "limit", "`ground_rules` limit of 5")
	ProjectSettings.set_setting(setting, before)
