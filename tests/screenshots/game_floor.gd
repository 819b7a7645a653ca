extends "res://tests/engine/support/test_case.gd"
## A whole floor from above.

## Drawn at twice the size and scaled down, since tiles have no mipmaps.
const CANVAS = Vector2i(2560, 1440)


func test_a_whole_floor():
	var maker = load("res://run/floor_maker.tscn").instantiate()
	add_child(maker)
	maker.make(FloorPlan.new(FloorPlan.Mode.SOLVED, "3", 3))
	var plan = await maker.finished
	if not check(plan.level != null, plan.message):
		return

	var canvas = SubViewport.new()
	canvas.size = CANVAS
	add_child(canvas)
	var dungeon = load("res://world/dungeon.tscn").instantiate()
	canvas.add_child(dungeon)
	dungeon.enter(plan)
	dungeon.set_physics_process(false)
	var whole = dungeon.room.bounds()
	for room in dungeon.rooms:
		whole = whole.merge(room.bounds())
	var fit = Vector2(CANVAS) / whole.grow(96).size
	dungeon.camera.zoom = Vector2.ONE * min(fit.x, fit.y)
	dungeon.camera.position_smoothing_enabled = false
	dungeon.camera.position = whole.get_center()

	var picture = Sprite2D.new()
	picture.texture = canvas.get_texture()
	picture.centered = false
	picture.scale = Vector2(0.5, 0.5)
	add_child(picture)
	await frames(5)
	await screenshot("floor")
