extends "res://tests/engine/support/test_case.gd"
## Some seeds of each recipe that the cookbook shows a picture of, from the rules as printed.

const SEEDS = 4
const PANEL = 320
const FLAGS = {"entry": ["initial"], "cave": [], "lair": ["boss"], "vault": ["treasure"]}
const GROUND = Color("1b1f27")
const PLAIN = Color("8e9bb3")
const COLORS = {
	"initial": Color("6fcf8a"),
	"boss": Color("ef6f6c"),
	"treasure": Color("f2c14e"),
	"moss": Color("7d9a62"),
	"ice": Color("86c5e8"),
	"ash": Color("a58aa8"),
}


func test_each_pictured_recipe_gives_levels():
	var page = FileAccess.get_file_as_string("res://manual/cookbook.md").replace("\r\n", "\n")
	var pictured = RegEx.create_from_string(r"```prolog\n([^`]*)```\s*!\[.*\]\(images/(\w+).png")
	var recipes = pictured.search_all(page)
	check(recipes.size() >= 6, "the cookbook has lost its pictures")
	for recipe in recipes:
		var canvas = SubViewport.new()
		canvas.size = Vector2i(SEEDS * PANEL, PANEL)
		canvas.render_target_update_mode = SubViewport.UPDATE_ALWAYS
		add_child(canvas)
		for index in SEEDS:
			var result = await _generator(recipe.get_string(1), index + 1).generate().finished
			if not check(result.ok, result.message):
				return
			var map = Node2D.new()
			map.position.x = index * PANEL
			map.draw.connect(_draw_level.bind(map, result.level))
			canvas.add_child(map)
		await frames(3)
		await screenshot(recipe.get_string(2), canvas)


func _generator(rules, number):
	var generator = solver(rules + "flag_bounds(boss, 1, 1). flag_bounds(treasure, 2, 3).")
	generator.rooms = FLAGS.keys().map(func(id): return open_room(id, FLAGS[id]))
	generator.grid_size = Vector2i(15, 15)
	generator.room_count = 36
	generator.seed = number
	return generator


func _draw_level(map, level):
	var step = floorf(PANEL / (level.grid_size.x + 1.0))
	var center = func(cell): return (Vector2(cell) + Vector2.ONE * 1.1) * step
	var square = func(at, half): return Rect2(at.round(), Vector2.ZERO).grow(roundf(half * step))
	map.draw_rect(Rect2(0, 0, PANEL, PANEL), GROUND)
	map.draw_rect(
		Rect2(center.call(Vector2.ONE * -0.5), level.grid_size * step), GROUND.lightened(0.06)
	)
	var biomes = {}
	for row in level.atoms("biome"):
		biomes[row[0]] = COLORS[String(row[1])]
	var ends = func(link): return [link.from, link.to].map(func(end): return level.rooms[end].cell)
	for link in level.links:
		var points = ends.call(link).map(center)
		map.draw_line(points[0], points[1], PLAIN, step / 4)
	for room in level.rooms:
		var at = center.call(room.cell)
		var color = COLORS[room.flags[0]] if room.flags else biomes.get(room.cell, PLAIN)
		map.draw_rect(square.call(at, 0.36), biomes.get(room.cell, color))
		map.draw_rect(square.call(at, 0.2), color)
		if room.keys:
			map.draw_circle(at, step * 0.18, Color.WHITE, true, -1, true)
	for link in level.links.filter(func(link): return link.lock > 0):
		var between = center.call(Vector2(ends.call(link)[0] + ends.call(link)[1]) / 2)
		map.draw_rect(square.call(between, 0.26), GROUND)
		map.draw_rect(square.call(between, 0.2), Color.WHITE)
