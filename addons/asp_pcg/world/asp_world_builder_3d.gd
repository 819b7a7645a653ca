@tool
@icon("../icons/asp_world_builder_3d.svg")
class_name AspWorldBuilder3D
extends Node3D
## Builds an [AspWorld] as a terrain with water, trees, buildings and bridges.
##
## The ground, the buildings and the bridges collide. The map's x is x, and its y is z.
## [codeblock]
## builder.build((await $AspWorldGenerator.generate().finished).world)
## $Player.position = builder.cell_center(Vector2i(40, 12))
## [/codeblock]

const Parts := preload("parts.gd")
const StandIns := preload("stand_ins.gd")
## A world's heights are for cells of this many metres.
const _METRES := 10.0

## The width of a cell. Heights are scaled alike.
@export_range(0.1, 20.0, 0.1, "or_greater", "suffix:m") var cell_size := 10.0
## Meshes by species, kind of building, or [code]bridge[/code], in place of the plain ones. Each
## stands on its origin and is one unit wide.
@export var meshes: Dictionary[String, Mesh] = {}

## The world that was built or baked last.
var world: AspWorld:
	get:
		return Parts.world_of(self)


## Replaces what was built before. If it cannot, it prints why and returns false.
func build(new_world: AspWorld) -> bool:
	return Parts.build(self, new_world)


## The middle of [param cell] on the ground or the water, in this node's space.
func cell_center(cell: Vector2i) -> Vector3:
	return _spot(cell, world.elevation_at(cell) if world else 0.0) * cell_size


static func _spot(cell: Vector2i, metres: float) -> Vector3:
	return Vector3(cell.x + 0.5, metres / _METRES, cell.y + 0.5)


func _parts(from: AspWorld) -> Array[Node]:
	var trees: Dictionary[StringName, Array] = {}
	for tree: Dictionary in from.trees:
		var luck := hash(tree.cell) % 1000 / 1000.0
		var form := Basis(Vector3.UP, luck * 40).scaled(Vector3.ONE * (0.8 + 0.45 * luck))
		var spot := _spot(tree.cell, from.elevation_at(tree.cell)) + form.x * 0.2
		trees.get_or_add(tree.species, []).append(Transform3D(form, spot))
	var buildings: Dictionary[StringName, Array] = {}
	for building: Dictionary in from.buildings:
		var size := Vector3(building.size, sqrt(building.size), building.size)
		var form := Basis(Vector3.UP, hash(building.cell) % 2 * PI / 2).scaled(size)
		var spot := _spot(building.cell, from.elevation_at(building.cell))
		spot += Vector3(size.x - 1, 0, size.z - 1) / 2
		buildings.get_or_add(building.kind, []).append(Transform3D(form, spot))
	var decks: Array = []
	for connection: Dictionary in from.connections:
		if connection.height > from.elevation_at(connection.cell) + 0.2:
			decks.append(Transform3D(Basis.IDENTITY, _spot(connection.cell, connection.height)))

	var parts: Array[Node] = [_ground(from), _water(from), _body(from, buildings, decks)]
	for species: StringName in trees:
		parts.append(_many(species, StandIns.tree(species, from.color_of(species)), trees[species]))
	for kind: StringName in buildings:
		parts.append(_many(kind, StandIns.building(kind, from.color_of(kind)), buildings[kind]))
	if decks:
		parts.append(_many(&"bridge", StandIns.deck(from.color_of("bridge")), decks))
	for part: Node3D in parts:
		part.scale = Vector3.ONE * cell_size
	return parts


func _ground(from: AspWorld) -> MeshInstance3D:
	var picture := from.to_image(4, true)
	picture.generate_mipmaps()
	var material := StandIns.material(Color.WHITE)
	material.albedo_texture = ImageTexture.create_from_image(picture)
	material.texture_repeat = false
	return _surface("Ground", from.ground_mesh(), material)


func _water(from: AspWorld) -> MeshInstance3D:
	var material := StandIns.material(Color(from.color_of("sea"), 0.55))
	material.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	return _surface("Water", from.water_mesh(), material)


func _surface(title: String, mesh: Mesh, material: Material) -> MeshInstance3D:
	var surface := MeshInstance3D.new()
	surface.name = title
	surface.mesh = mesh
	surface.material_override = material
	return surface


func _body(from: AspWorld, buildings: Dictionary, decks: Array) -> StaticBody3D:
	var body := StaticBody3D.new()
	body.name = "Body"
	if from.map_size.x > 1 and from.map_size.y > 1:
		var terrain := HeightMapShape3D.new()
		terrain.map_width = from.map_size.x
		terrain.map_depth = from.map_size.y
		terrain.map_data = from.height_map()
		_add_shape(body, "Terrain", terrain).position = (
			Vector3(from.map_size.x, 0, from.map_size.y) / 2
		)
	var cube := BoxMesh.new().get_faces()
	var faces := PackedVector3Array()
	for places: Array in buildings.values():
		for place: Transform3D in places:
			faces.append_array(place.scaled_local(Vector3(0.8, 1.4, 0.8)) * cube)
	for deck: Transform3D in decks:
		faces.append_array(
			deck.translated(Vector3.DOWN * 0.06).scaled_local(Vector3(1, 0.12, 1)) * cube
		)
	if faces:
		var solids := ConcavePolygonShape3D.new()
		solids.set_faces(faces)
		_add_shape(body, "Solids", solids)
	return body


func _add_shape(body: StaticBody3D, title: String, shape: Shape3D) -> CollisionShape3D:
	var holder := CollisionShape3D.new()
	holder.name = title
	holder.shape = shape
	body.add_child(holder)
	return holder


func _many(title: StringName, stand_in: Mesh, places: Array) -> MultiMeshInstance3D:
	var many := MultiMeshInstance3D.new()
	many.name = title.to_pascal_case().validate_node_name() if title else "Unnamed"
	many.multimesh = MultiMesh.new()
	many.multimesh.transform_format = MultiMesh.TRANSFORM_3D
	many.multimesh.mesh = meshes.get(title, stand_in)
	many.multimesh.instance_count = places.size()
	for index: int in places.size():
		many.multimesh.set_instance_transform(index, places[index])
	return many
