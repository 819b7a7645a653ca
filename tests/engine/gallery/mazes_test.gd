extends "rules_case.gd"

const WHEEL = [&"red", &"yellow", &"green", &"cyan", &"blue", &"magenta"]


func test_the_number_of_perfect_mazes_is_that_of_spanning_trees():
	for known in [[3, 192], [4, 100352]]:
		var generator = library("mazes/perfect.lp", {"width": known[0]})
		generator.count_only = true
		check_eq(generator.solve().wait().count, known[1])


func test_perfect_mazes_are_trees_and_differ():
	var found = results(library("mazes/perfect.lp", {"width": 12, "height": 9}), 20)
	for maze in found:
		_check_perfect(maze, Vector2i(12, 9))
	# Two random trees share a little over half of their links.
	check_varied(found, "link", 0.65)


func test_the_best_biased_maze_has_one_vertical_link_fewer_than_its_width():
	for width in [2, 3, 5, 8, 12]:
		var found = results(library("mazes/horizontal.lp", {"width": width}), 4)
		for maze in found:
			_check_perfect(maze, Vector2i(width, width))
			check_eq(
				maze.atoms("link").filter(func(row): return row[0].x == row[1].x).size(), width - 1
			)
			check_eq([maze.optimal, maze.cost], [true, PackedInt64Array([width - 1])])
		if width == 12:
			check_varied(found, "route", 0.5)


func test_the_bias_leaves_each_best_maze_once():
	var generator = library("mazes/horizontal.lp", {"width": 3})
	generator.max_models = 0
	check_eq(generator.solve().wait().models.size(), 3 * 3)


func test_chromatic_mazes_have_exactly_the_shortest_way_asked_for():
	for steps in [6, 22, 35]:
		var generator = library("mazes/chromatic.lp", {"min_steps": steps, "max_steps": steps})
		var found = results(generator, 15)
		for maze in found:
			check_eq(_shortest_way(maze, 36), steps)
		check_varied(found, "color", 0.3)


func test_chromatic_mazes_keep_within_loose_bounds():
	var constants = {"width": 7, "height": 4, "min_steps": 12, "max_steps": 18}
	for maze in results(library("mazes/chromatic.lp", constants), 15):
		check(_shortest_way(maze, 28) in range(12, 19))


func _check_perfect(maze, size):
	var exits = {}
	for link in maze.atoms("link"):
		check(link[1] in around(link[0]) and link.all(Rect2i(Vector2i.ZERO, size).has_point))
		exits.get_or_add(link[0], []).append(link[1])
		exits.get_or_add(link[1], []).append(link[0])
	var reached = distances([Vector2i.ZERO], func(cell): return exits[cell])
	check_eq([reached.size(), maze.atoms("link").size()], [size.x * size.y, size.x * size.y - 1])
	var route = route_of(maze)
	check_eq([route[-1], route.size() - 1], [size - Vector2i.ONE, reached[size - Vector2i.ONE]])
	check(maze.atoms("route").all(func(step): return step[1] in exits[step[0]]))
	var blocks = table(maze, "block")
	check_eq(blocks.size(), (2 * size.x + 1) * (2 * size.y + 1))
	check_eq(blocks.values().count(&"floor"), 2 * size.x * size.y - 1)
	check(
		maze.atoms("link").all(func(row): return blocks[row[0] + row[1] + Vector2i.ONE] == &"floor")
	)


func _shortest_way(maze, tiles):
	var colors = table(maze, "color")
	check_eq(colors.size(), tiles)
	var blend = func(to, from):
		return to in colors and abs(WHEEL.find(colors[to]) - WHEEL.find(colors[from])) in [0, 1, 5]
	var next = func(cell): return around(cell).filter(blend.bind(cell))
	var steps = distances([maze.value("start")], next).get(maze.value("finish"))
	var route = route_of(maze)
	check_eq(
		[route[-1], route.size() - 1, maze.value("steps")], [maze.value("finish"), steps, steps]
	)
	check(maze.atoms("route").all(func(step): return step[1] in next.call(step[0])))
	return steps
