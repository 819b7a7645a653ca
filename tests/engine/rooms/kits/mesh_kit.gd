extends "kit.gd"
## Puts rooms together from loose meshes on a 4 m grid. A doorway is a panel that is left out.
##
## `.` is floor, `T` a table and `c` crates.

const Art = preload("model_art.gd")
const PLASTER = Color("e0c9a0")

## Whether each mesh gets a body with a trimesh, as the editor's Create Collision Shape makes one.
var has_bodies = false

var _meshes = {
	"Slab": Art.mesh(Art.slab(Color("a8705a"))),
	"Panel": Art.mesh(Art.wall(PLASTER)),
	"Pillar": Art.mesh(Art.pillar(Color("8a6a52"))),
	"T": Art.mesh(Art.table()),
	"c": Art.mesh(Art.crates()),
}


func _init(room_plans):
	plans = room_plans


func builder():
	var node = super()
	node.add_collisions = not has_bodies
	return node


func _draw(plan):
	var root = Node3D.new()
	var cells = letters(plan.picture)
	var pillars = {}
	for cell in cells:
		var middle = Vector2(cell) + Vector2(0.5, 0.5)
		_put(root, "Slab", point(plan, middle))
		if cells[cell] in _meshes:
			_put(root, cells[cell], point(plan, middle))
		for side in STEPS.keys().filter(func(side): return cell + STEPS[side] not in cells):
			var out = Vector2(STEPS[side])
			if not plan.doors.any(func(door): return door[0] == side and door[1] == cell):
				var panel = _put(root, "Panel", point(plan, middle + out * 0.41))
				panel.rotation.y = 0.0 if out.y else PI / 2
			for hand in [-along(side), along(side)]:
				var reach = 0.5 if cell + hand in cells else 0.4
				var foot = middle + out * 0.4 + hand * reach
				pillars[Vector2i((foot * 10).round())] = point(plan, foot)
	for foot in pillars.values():
		_put(root, "Pillar", foot)
	return root


func _put(root, model, at):
	var node = MeshInstance3D.new()
	node.name = model
	node.mesh = _meshes[model]
	node.position = at
	root.add_child(node, true)
	if has_bodies:
		node.create_trimesh_collision()
	return node
