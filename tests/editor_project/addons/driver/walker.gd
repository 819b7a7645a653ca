extends SceneTree
## Plays the example that is named on the command line: by keys, along the level's order of play.

const STEPS = [Vector2i.LEFT, Vector2i.RIGHT, Vector2i.UP, Vector2i.DOWN]
## In frames, from one cell to the next.
const PATIENCE = 60

var _builder
var _player


func _initialize():
	var game = load(OS.get_cmdline_user_args()[0]).instantiate()
	_builder = game.get_node("Builder")
	_player = game.get_node("Player")
	game.get_node("Generator").seed = 3
	root.add_child(game)
	var level = await _builder.built
	await _photograph("example_3d" if game is Node3D else "example_2d")
	RenderingServer.render_loop_enabled = false
	var free = _free_cells(level)
	for step in level.walkthrough():
		var goal = _builder.cell_at(game.spot_in(step.room))
		for cell in _way(_builder.cell_at(_player.position), goal, free):
			await _walk_to(cell)
	if "boss" in level.room_at(_builder.cell_at(_player.position)).flags and 1 in _player.keys:
		print("reached the boss")
	quit()


func _photograph(picture):
	for _frame in 10:
		await process_frame
	await RenderingServer.frame_post_draw
	var folder = OS.get_environment("ASP_PCG_PICTURES")
	root.get_texture().get_image().save_png(folder.path_join(picture + ".png"))


## Those with no solid tile. Doors are left to the player.
func _free_cells(level):
	var free = {}
	for room in level.rooms:
		var tiles = _builder.room_node(room).get_node("Tiles")
		for cell in room.cells:
			var at = tiles.local_to_map(tiles.to_local(_builder.cell_center(cell)))
			if (
				tiles.get_cell_item(at) < 0
				if tiles is GridMap
				else tiles.get_cell_atlas_coords(at).y == 0
			):
				free[cell] = true
	return free


func _way(from, to, free):
	var before = {from: from}
	var pending = [from]
	while to not in before:
		var cell = pending.pop_front()
		for step in STEPS:
			if cell + step in free and cell + step not in before:
				before[cell + step] = cell
				pending.append(cell + step)
	var way = [to]
	while way[0] != from:
		way.push_front(before[way[0]])
	return way


func _walk_to(cell):
	for _frame in PATIENCE:
		var gap = _builder.cell_center(cell) - _player.position
		gap = (Vector2(gap.x, gap.z) if gap is Vector3 else gap) / _builder.cell_size
		if gap.length() < 0.15:
			return
		var pulls = {"ui_left": -gap.x, "ui_right": gap.x, "ui_up": -gap.y, "ui_down": gap.y}
		for action in pulls:
			Input.action_press(action, maxf(pulls[action] / gap.length(), 0))
		await physics_frame
