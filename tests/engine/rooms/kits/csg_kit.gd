extends "kit.gd"
## Carves each room from a CSG box that is centred on its origin, in height too.
##
## The picture is a rectangle of 4 m cells. `.` is floor and `c` a block.

const Art = preload("model_art.gd")
const HEIGHT = 3.6
const THICKNESS = 0.4
const DOORWAY = Vector2(2.2, 2.5)

var _paints = {
	"wall": Art.material(Color("8fb4d9")),
	"floor": Art.material(Color("5d6b85")),
	"doorway": Art.material(Color("f2b45a")),
	"block": Art.material(Color("e07a5f")),
}


func _init(room_plans):
	plans = room_plans
	floor_height = THICKNESS - HEIGHT / 2


func point(plan, at):
	return super(plan, at - _cells(plan) / 2)


func _draw(plan):
	var root = Node3D.new()
	var size = Vector3(_cells(plan).x * cell_size.x, HEIGHT, _cells(plan).y * cell_size.y)
	var shell = _box(root, size, Vector3.DOWN * HEIGHT / 2, "wall")
	shell.use_collision = true
	var inside = size - Vector3(2, 0, 2) * THICKNESS
	var ground = Vector3.UP * floor_height
	_box(shell, inside, ground - Vector3.UP * 0.1, "wall", CSGShape3D.OPERATION_SUBTRACTION)
	_box(shell, Vector3(inside.x, 0.1, inside.z), ground - Vector3.UP * 0.1, "floor")
	for door in plan.doors:
		var cut = Vector3(DOORWAY.x, DOORWAY.y, 2.5 * THICKNESS)
		if along(door[0]).y:
			cut = Vector3(cut.z, cut.y, cut.x)
		_box(shell, cut, point(plan, middle_of(door)), "doorway", CSGShape3D.OPERATION_SUBTRACTION)
	var cells = letters(plan.picture)
	for cell in cells.keys().filter(func(cell): return cells[cell] == "c"):
		_box(shell, Vector3.ONE * 1.4, point(plan, Vector2(cell) + Vector2(0.5, 0.5)), "block")
	return root


func _cells(plan):
	return Vector2(plan.picture[0].length(), plan.picture.size())


func _box(parent, size, foot, paint, operation = CSGShape3D.OPERATION_UNION):
	var box = CSGBox3D.new()
	box.size = size
	box.position = foot + Vector3.UP * size.y / 2
	box.material = _paints[paint]
	box.operation = operation
	parent.add_child(box, true)
	return box
