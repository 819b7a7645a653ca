extends "gallery_case.gd"
## What all exhibits share: sliders, failures and the view of the rules.


func test_each_slider_works_at_both_ends():
	for tab in Tab.values():
		await visit(tab, 5)
		for parameter in part("Parameters").get_children():
			var usual = parameter.value
			var slider = parameter.get_node("Slider")
			for end in [slider.min_value, slider.max_value]:
				if end == slider.value:
					continue
				slider.value = end
				await exhibit.settled
				var place = "%s, %s at %d" % [exhibit.name, parameter.name, end]
				check(not part("Failure").visible, "%s: %s" % [place, part("Message").text])
				check_eq(exhibit.generator.constants[parameter.constant], int(end))
			parameter.value = usual
			exhibit.generate()


func test_a_slider_narrows_the_others_and_lets_them_go_again():
	await visit(Tab.CHAMBER, 5, {"cubes": 1})
	check_eq([exhibit.generator.constants.min_steps, exhibit.generator.constants.max_steps], [4, 4])
	check_eq(part("Parameters").get_node("Fewest steps/Value").text, "4")
	part("Parameters").get_node("Cubes/Slider").value = 2
	await exhibit.settled
	check_eq([exhibit.generator.constants.min_steps, exhibit.generator.constants.max_steps], [5, 6])


func test_a_failure_names_the_sliders_until_the_next_success():
	await visit(Tab.CHROMATIC, 5)
	var rule = AspProgram.from_text("%! min_steps is odd\n:- min_steps \\ 2 = 0.")
	exhibit.generator.programs = exhibit.generator.programs + [rule]
	exhibit.generate()
	await exhibit.settled
	check(part("Failure").visible)
	check_eq(part("Message").text, 'These cannot all hold:\n\n  •  "Fewest steps" (22) is odd')
	part("Parameters").get_node("Fewest steps/Slider").value = 9
	await exhibit.settled
	check(not part("Failure").visible)


func test_work_is_shown_and_slow_seeds_are_skipped():
	await visit(Tab.CHROMATIC, 5)
	exhibit.generator.programs = [AspProgram.from_text(ENDLESS_SEARCH)]
	exhibit.generate()
	await part("Busy").visibility_changed
	check_has(part("Doing").text, "Solving")
	exhibit.generator.time_limit = 0.05
	exhibit.generate()
	await exhibit.settled
	check(part("Failure").visible and not part("Busy").visible)
	check_eq(part("Seed").text, str(5 + Exhibit.MAX_SKIPS))


func test_each_exhibit_shows_its_rules():
	await visit(Tab.DUNGEON, 5)
	gallery.get_node("%Rules").button_pressed = true
	for tab in Tab.values():
		gallery.open(tab)
		exhibit = gallery.exhibit
		check(part("Code").is_visible_in_tree() and part("Code").text.length() > 40)
		check(":-" in "".join(part("RuleViewer").files.values()), "%s shows no rule" % exhibit.name)
	gallery.open(Tab.CHAMBER)
	var files = gallery.exhibit.get_node("%RuleViewer").files.keys()
	check_eq(files, ["res://gallery/chamber/chamber.lp", "portal/chamber.lp", "portal/room.lp"])
