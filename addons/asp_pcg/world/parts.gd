@tool
## What both builders of worlds do with the nodes that they make.

## The metadata by which a builder knows its children, whatever they are renamed to.
const BUILT := &"asp_built"
## The builder's metadata that keeps the [AspWorld], also in a baked scene.
const WORLD := &"asp_world"


## Takes the place of what [param builder] built before. With no world it says so, and keeps that.
static func build(builder: Node, world: AspWorld) -> bool:
	if world == null or world.map_size == Vector2i.ZERO:
		push_error("cannot build: the world is null or empty; check the result's `ok` first")
		return false
	var parts := of(builder, world)
	for old: Node in builder.get_children():
		if old.has_meta(BUILT):
			builder.remove_child(old)
			old.queue_free()
	for part: Node in parts:
		builder.add_child(part, true)
	builder.set_meta(WORLD, world)
	return true


static func of(builder: Node, world: AspWorld) -> Array[Node]:
	var parts: Array[Node] = builder.call(&"_parts", world)
	for part: Node in parts:
		part.set_meta(BUILT, part.name)
	return parts


static func world_of(builder: Node) -> AspWorld:
	return builder.get_meta(WORLD) if builder.has_meta(WORLD) else null
