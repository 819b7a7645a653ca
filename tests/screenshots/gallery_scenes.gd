extends "res://tests/engine/gallery/gallery_case.gd"
## Each exhibit of the gallery, with its solution.


func test_the_dungeon():
	await visit(Tab.DUNGEON, 7)
	await frames(4)
	await screenshot("gallery_dungeon")
	part("Switches").get_node("Compact/Switch").button_pressed = true
	await exhibit.settled
	await frames(4)
	await screenshot("gallery_conflict")


func test_the_maze():
	await visit(Tab.MAZE, 7)
	await _photograph("gallery_maze")


func test_the_gem_dungeon():
	await visit(Tab.GEMS, 3, {"lava_tiles": 6})
	await _photograph("gallery_gems")


func test_the_chromatic_maze():
	await visit(Tab.CHROMATIC, 7)
	await _photograph("gallery_chromatic")
	gallery.get_node("%Rules").button_pressed = true
	part("Files").current_tab = 1
	await frames(4)
	await screenshot("gallery_rules")


func test_the_chamber():
	await visit(Tab.CHAMBER, 7)
	while not "Take cube 2" in part("Caption").text:
		part("Step").pressed.emit()
	await _photograph("gallery_chamber")


func test_the_strategy_map():
	await visit(Tab.STRATEGY, 7)
	await _photograph("gallery_strategy")


func test_the_planned_dungeon():
	await visit(Tab.PLAN, 7)
	var hub = exhibit.builder.level.room_of_node("hub")
	exhibit.explorer.position = exhibit.builder.room_node(hub).to_global(Vector2(384, 384))
	await frames(4)
	await screenshot("gallery_plan_walk")
	await _photograph("gallery_plan")


func test_the_tower():
	await visit(Tab.TOWER, 7)
	var route = exhibit.route()
	exhibit.climber.position = route[range(route.size()).filter(func(at): return route[at].y > 7)[1]]
	await frames(8)
	await screenshot("gallery_tower_walk")
	await _photograph("gallery_tower")


func _photograph(picture):
	part("ShowSolution").button_pressed = true
	await frames(4)
	await screenshot(picture)
