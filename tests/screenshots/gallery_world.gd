extends "res://tests/engine/gallery/gallery_case.gd"
## The steps of the world's sketch, and its three looks.


func test_the_steps():
	var strip
	for step in 6:
		await visit(Tab.WORLD, 7, {"sketch_step": step + 1})
		var map = exhibit.world.to_image(3)
		if not strip:
			strip = Image.create(
				map.get_width() * 3 + 16, map.get_height() * 2 + 8, false, map.get_format()
			)
			strip.fill(Color.WHITE)
		var place = Vector2i(step % 3, int(step >= 3)) * (map.get_size() + Vector2i(8, 8))
		strip.blit_rect(map, map.get_used_rect(), place)
	check_eq(
		strip.save_png(OS.get_environment("ASP_PCG_PICTURES").path_join("world_steps.png")), OK
	)


func test_the_looks():
	await visit(Tab.WORLD, 7)
	for look in ["gallery_world", "gallery_world_tiles", "gallery_world_3d"]:
		await frames(4)
		await screenshot(look)
		part("Look").select((part("Look").selected + 1) % 3)
		part("Look").item_selected.emit(part("Look").selected)
