extends RefCounted
## Makes rooms from plans. A plan has a `picture` with a letter for each cell, and `doors`.
##
## A door is its side, the first cell of its stretch, its width and its slide.

const STEPS = {
	"north": Vector2i.UP, "east": Vector2i.RIGHT, "south": Vector2i.DOWN, "west": Vector2i.LEFT
}

## The plans of `rooms()`, by id.
var plans = {}
var cell_size = Vector2(4, 4)
var is_flat = false
var is_painted = false
var floor_height = 0.0
## Scales the root of each scene, and with it the cells.
var root_scale = 1.0


## One room for each plan, with these `properties`.
func rooms(properties = {}):
	var made = plans.keys().map(func(id): return room(id, scene(plans[id])))
	for property in properties:
		for each in made:
			each.set(property, properties[property])
	return made


## Packs `root`, and frees it.
func room(id, root):
	for node in root.find_children("*", "", true, false):
		node.owner = root
	root.scale *= root_scale
	var made = AspRoom.new()
	made.id = id
	made.scene = PackedScene.new()
	made.scene.pack(root)
	root.free()
	made.painted = is_painted
	if not is_painted:
		made.cell_size = cell_size * root_scale
	return made


## The root of a room's scene, with an automatic and optional marker for each door.
func scene(plan):
	var root = _draw(plan)
	for door in plan.doors:
		var marker = AspDoorMarker2D.new() if is_flat else AspDoorMarker3D.new()
		marker.name = door[0]
		marker.automatic = true
		marker.optional = true
		marker.width = door[2]
		marker.slide = door[3]
		marker.position = point(plan, middle_of(door))
		root.add_child(marker, true)
	return root


func builder():
	var node = AspLevelBuilder2D.new() if is_flat else AspLevelBuilder3D.new()
	node.cell_size = cell_size * root_scale
	return node


## Where in the scene of `plan` a point of its picture is.
func point(_plan, at):
	return Vector3(at.x * cell_size.x, floor_height, at.y * cell_size.y)


## The point of the picture that is in the middle of a door's stretch, on the room's edge.
static func middle_of(door):
	var to_middle = along(door[0]) * (door[2] + door[3] - 1) + STEPS[door[0]] + Vector2i.ONE
	return Vector2(door[1]) + to_middle / 2.0


static func along(side):
	return Vector2i.RIGHT if side in ["north", "south"] else Vector2i.DOWN


## By cell. A space is no part of the room.
static func letters(picture):
	var found = {}
	for y in picture.size():
		for x in picture[y].length():
			if picture[y][x] != " ":
				found[Vector2i(x, y)] = picture[y][x]
	return found


func _draw(_plan):
	return null
