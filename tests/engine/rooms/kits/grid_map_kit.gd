extends "kit.gd"
## Paints rooms on three GridMaps, with thin walls through the middle of their outer cells.
##
## `#` is wall, `.` floor, `T` a table and `c` crates.

enum Centring { CELLS, MESHES_AROUND_ORIGIN, MESHES_FROM_ORIGIN }

const Art = preload("model_art.gd")
## For each quarter turn of a corner piece, where its arms point.
const ARMS = [Vector2i(1, 1), Vector2i(-1, 1), Vector2i(-1, -1), Vector2i(1, -1)]

var library = MeshLibrary.new()

var _centring
var _models = {
	"Floor": Art.slab(Color("6c6880")),
	"Wall": Art.wall(Art.STONE),
	"WallCorner": Art.corner(Art.STONE),
	"Table": Art.table(),
	"Crates": Art.crates(),
}


func _init(room_plans, centring = Centring.CELLS):
	plans = room_plans
	is_painted = true
	_centring = centring
	if centring == Centring.MESHES_FROM_ORIGIN:
		library.set_meta("middle", Vector3(2, 0, 2))


func point(plan, at):
	var shift = Vector2(0.5, 0.5) if _centring == Centring.MESHES_AROUND_ORIGIN else Vector2.ZERO
	return super(plan, at - shift)


func _draw(plan):
	var root = Node3D.new()
	var maps = ["Floor", "Walls", "Props"].map(_map.bind(root))
	var cells = letters(plan.picture)
	for cell in cells:
		_paint(maps[0], cell, "Floor")
		if cells[cell] in "Tc":
			_paint(maps[2], cell, "Table" if cells[cell] == "T" else "Crates")
		elif cells[cell] == "#":
			var arms = Vector2i.ZERO
			for step in STEPS.values().filter(func(step): return cells.get(cell + step) == "#"):
				arms += step
			if arms in ARMS:
				_paint(maps[1], cell, "WallCorner", ARMS.find(arms))
			else:
				_paint(maps[1], cell, "Wall", int(cells.get(cell + Vector2i.UP) == "#"))
	return root


func _map(title, root):
	var map = GridMap.new()
	map.name = title
	map.mesh_library = library
	map.cell_size = Vector3(4, 4, 4)
	map.cell_center_x = _centring == Centring.CELLS
	map.cell_center_y = false
	map.cell_center_z = map.cell_center_x
	root.add_child(map)
	return map


func _paint(map, cell, model, turns = 0):
	var turn = Basis(Vector3.UP, -turns * PI / 2)
	var at = Vector3i(cell.x, 0, cell.y)
	# A mesh that starts at its origin would turn out of its cell, so each turn is an item.
	if _centring == Centring.MESHES_FROM_ORIGIN:
		var boxes = Art.moved(_models[model], Transform3D(turn, library.get_meta("middle")))
		map.set_cell_item(at, _item(model + str(turns), boxes))
	else:
		var orientation = map.get_orthogonal_index_from_basis(turn)
		map.set_cell_item(at, _item(model, _models[model]), orientation)


func _item(title, boxes):
	var item = library.find_item_by_name(title)
	if item >= 0:
		return item
	item = library.get_last_unused_item_id()
	library.create_item(item)
	library.set_item_name(item, title)
	library.set_item_mesh(item, Art.mesh(boxes))
	var solid = boxes
	if title.begins_with("Floor"):
		solid = [[library.get_item_mesh(item).get_aabb(), Color.WHITE]]
	library.set_item_shapes(item, [Art.mesh(solid).create_trimesh_shape(), Transform3D()])
	return item
