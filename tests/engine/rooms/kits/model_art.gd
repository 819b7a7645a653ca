extends RefCounted
## Models for 4 m cells. Each is a list of boxes with their colours, centred on its origin.

const STONE = Color("a9b1c6")
const WOOD = Color("b9793f")
const HEIGHT = 2.6
const THICKNESS = 0.6


static func slab(color):
	var boxes = [[AABB(Vector3(-2, -0.3, -2), Vector3(4, 0.28, 4)), color.darkened(0.3)]]
	for index in 4:
		var corner = Vector3(index % 2 * 2 - 1.96, -0.02, index / 2 * 2 - 1.96)
		var shade = color.darkened([0.0, 0.08, 0.11, 0.03][index])
		boxes.append([AABB(corner, Vector3(1.92, 0.02, 1.92)), shade])
	return boxes


## It runs along X, between `from` and `to`.
static func wall(color, from = -2.0, to = 2.0):
	return _courses(color, func(half): return Rect2(from, -half, to - from, 2 * half))


## Its arms point east and south.
static func corner(color):
	var arm = _courses(color, func(half): return Rect2(-half, half, 2 * half, 2 - half))
	return arm + _courses(color, func(half): return Rect2(-half, -half, 2 + half, 2 * half))


static func pillar(color):
	return [
		[_standing(Vector3(0.7, HEIGHT + 0.1, 0.7)), color],
		[_standing(Vector3(0.8, 0.2, 0.8), Vector3.UP * (HEIGHT + 0.1)), color.lightened(0.2)],
	]


static func table():
	var boxes = [[_standing(Vector3(2.2, 0.15, 1.2), Vector3.UP * 0.85), WOOD]]
	for side in [-1, 1]:
		var leg = _standing(Vector3(0.2, 0.85, 0.9), Vector3.RIGHT * side * 0.8)
		var bench = _standing(Vector3(2, 0.5, 0.35), Vector3.BACK * side)
		boxes += [[leg, WOOD.darkened(0.3)], [bench, WOOD.darkened(0.15)]]
	return boxes


static func crates():
	return [
		[_standing(Vector3.ONE * 1.2, Vector3(-0.5, 0, -0.3)), WOOD],
		[_standing(Vector3.ONE * 0.9, Vector3(0.65, 0, 0.2)), WOOD.darkened(0.2)],
		[_standing(Vector3.ONE * 0.7, Vector3(-0.45, 1.2, -0.3)), WOOD.lightened(0.15)],
	]


static func moved(boxes, transform):
	return boxes.map(func(box): return [transform * box[0], box[1]])


static func mesh(boxes):
	var surface = SurfaceTool.new()
	surface.begin(Mesh.PRIMITIVE_TRIANGLES)
	var cube = BoxMesh.new().get_mesh_arrays()
	for box in boxes:
		surface.set_color(box[1])
		for index in cube[Mesh.ARRAY_INDEX]:
			surface.set_normal(cube[Mesh.ARRAY_NORMAL][index])
			surface.add_vertex(box[0].get_center() + cube[Mesh.ARRAY_VERTEX][index] * box[0].size)
	var paint = material(Color.WHITE)
	paint.vertex_color_use_as_albedo = true
	paint.vertex_color_is_srgb = true
	surface.set_material(paint)
	return surface.commit()


static func material(color):
	var paint = StandardMaterial3D.new()
	paint.albedo_color = color
	return paint


static func _standing(size, foot = Vector3.ZERO):
	return AABB(foot - Vector3(size.x, 0, size.z) / 2, size)


## A plinth, a shaft and a coping. `ground` gives the area of one that is `half` thick to each side.
static func _courses(color, ground):
	var boxes = []
	for course in [
		[0.0, 0.5, 0.0, -0.25], [0.5, HEIGHT - 0.25, 0.06, 0.0], [2.35, HEIGHT, 0.0, 0.2]
	]:
		var area = ground.call(THICKNESS / 2 - course[2])
		var start = Vector3(area.position.x, course[0], area.position.y)
		var size = Vector3(area.size.x, course[1] - course[0], area.size.y)
		var shade = color.lightened(course[3]) if course[3] > 0 else color.darkened(-course[3])
		boxes.append([AABB(start, size), shade])
	return boxes
