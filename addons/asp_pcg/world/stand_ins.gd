@tool
## Plain meshes for trees, buildings and bridges. Each stands on its origin and fills one cell.

const TRUNK := Color("6b4a2f")
const PLASTER := Color("e9ddc6")
const STONE := Color("9aa0aa")
const CONIFERS: Array[StringName] = [&"pine", &"spruce", &"fir"]
const FORTS: Array[StringName] = [&"keep", &"tower"]


static func tree(species: StringName, color: Color) -> Mesh:
	var trunk := [_column(0.1, 0.1, 0.6), Vector3(0, 0.2, 0), TRUNK]
	if species in CONIFERS:
		return _joined([trunk, [_column(0.0, 0.6, 1.8), Vector3(0, 1.2, 0), color]])
	if species == &"cactus":
		return _joined([[_column(0.12, 0.16, 0.9), Vector3(0, 0.4, 0), color]])
	var crown := SphereMesh.new()
	crown.radius = 0.72
	crown.height = 0.5 if species == &"palm" else 1.25
	crown.radial_segments = 6
	crown.rings = 2
	return _joined([trunk, [crown, Vector3(0, 0.3 + crown.height / 2, 0), color]])


## The walls reach below the origin, since the ground around a building need not be level.
static func building(kind: StringName, color: Color) -> Mesh:
	if kind in FORTS:
		var top := [_column(0.0, 0.42, 0.5), Vector3(0, 1.35, 0), color]
		return _joined([[_box(Vector3(0.8, 1.4, 0.8)), Vector3(0, 0.4, 0), STONE], top])
	var roof := PrismMesh.new()
	roof.size = Vector3(0.92, 0.36, 0.9)
	var walls := [_box(Vector3(0.78, 0.75, 0.78)), Vector3(0, 0.075, 0), PLASTER]
	return _joined([walls, [roof, Vector3(0, 0.63, 0), color]])


## Its top is at the origin.
static func deck(color: Color) -> Mesh:
	var pier := [_box(Vector3(0.25, 3, 0.25)), Vector3(0, -1.6, 0), STONE]
	return _joined([[_box(Vector3(1.1, 0.12, 1.1)), Vector3(0, -0.06, 0), color], pier])


static func material(color: Color) -> StandardMaterial3D:
	var matte := StandardMaterial3D.new()
	matte.albedo_color = color
	matte.metallic_specular = 0.0
	return matte


static func _box(size: Vector3) -> Mesh:
	var box := BoxMesh.new()
	box.size = size
	return box


static func _column(top: float, bottom: float, height: float) -> Mesh:
	var column := CylinderMesh.new()
	column.top_radius = top
	column.bottom_radius = bottom
	column.height = height
	column.radial_segments = 5
	column.rings = 0
	column.cap_bottom = false
	return column


## Each piece is a mesh, its place and its colour.
static func _joined(pieces: Array[Array]) -> Mesh:
	var mesh := ArrayMesh.new()
	for piece: Array in pieces:
		var tool := SurfaceTool.new()
		tool.append_from(piece[0], 0, Transform3D(Basis.IDENTITY, piece[1]))
		tool.set_material(material(piece[2]))
		tool.commit(mesh)
	return mesh
