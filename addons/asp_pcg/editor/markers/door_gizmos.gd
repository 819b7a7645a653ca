@tool
extends EditorNode3DGizmoPlugin
## Draws door markers and their room's cells in the 3D viewport.

const DoorSign := preload("door_sign.gd")
const Look := preload("../look.gd")
const AspOpenRoom := preload("open_room.gd")
## The length of the arrow, in metres.
const SIZE := 1.5

var _room: AspOpenRoom


func _init(room: AspOpenRoom) -> void:
	_room = room


## Redraws all markers, which do not report changes to their properties.
func refresh() -> void:
	for marker: Node3D in DoorSign.markers("AspDoorMarker3D"):
		marker.update_gizmos()


func _get_gizmo_name() -> String:
	return "AspDoorMarker3D"


func _has_gizmo(node: Node3D) -> bool:
	return node is AspDoorMarker3D and not DoorSign.is_baked(node)


func _redraw(gizmo: EditorNode3DGizmo) -> void:
	gizmo.clear()
	var marker := gizmo.get_node_3d()
	var door := DoorSign.new(marker, _room.is_at_fault(marker), _room.to_scene)
	# A side is a side of the room, however the marker itself is turned.
	var room := marker.owner as Node3D
	var to_local := marker.global_basis.inverse() * (room.global_basis if room else Basis())

	var lines := PackedVector3Array()
	for point: Vector2 in door.strokes():
		lines.append(to_local * Vector3(point.x, 0, point.y) * SIZE)
	if door.reach:
		var reach := to_local * Vector3(door.reach.x, 0, door.reach.y)
		lines.append_array([-reach, reach])
	gizmo.add_collision_segments(lines)
	var paint := _paint(door.color)
	for index: int in range(0, lines.size(), 2):
		_add_rod(gizmo, lines[index], lines[index + 1], paint)

	# The root of a scene has no gizmo of ours, so its first marker draws for it.
	if _room.cells and DoorSign.markers("AspDoorMarker3D").slice(0, 1) == [marker]:
		_add_cells(gizmo, marker)

	var caption := TextMesh.new()
	caption.text = door.caption
	caption.depth = 0.0
	caption.pixel_size = SIZE / 70
	var facing := _paint(door.color)
	facing.billboard_mode = BaseMaterial3D.BILLBOARD_ENABLED
	var above_tip := Vector3(door.outward.x, 0.4, door.outward.y) * SIZE
	gizmo.add_mesh(caption, facing, Transform3D(Basis(), to_local * above_tip))


func _add_cells(gizmo: EditorNode3DGizmo, marker: Node3D) -> void:
	var root := EditorInterface.get_edited_scene_root() as Node3D
	var to_local := (
		(
			marker.global_transform.affine_inverse()
			* (root.global_transform if root else Transform3D())
		)
		. translated_local(Vector3.UP * _room.floor_height)
	)
	for part: String in Look.PARTS:
		var faces := PackedVector3Array()
		for area: PackedVector2Array in _room.areas(part):
			for corner: int in [0, 1, 2, 0, 2, 3]:
				faces.append(Vector3(area[corner].x, 0, area[corner].y))
		if faces:
			gizmo.add_mesh(_mesh_of(faces), _paint(Look.PARTS[part]), to_local)
	var places := _room.door_edges()
	for index: int in range(0, places.size(), 2):
		var ends := Array(places.slice(index, index + 2)).map(
			func(point: Vector2) -> Vector3: return to_local * Vector3(point.x, 0, point.y)
		)
		_add_rod(gizmo, ends[0], ends[1], _paint(Look.LIT))
	var lines := PackedVector3Array()
	for point: Vector2 in (
		_room.edges(true) + (PackedVector2Array() if _room.is_painted else _room.edges(false))
	):
		lines.append(to_local * Vector3(point.x, 0, point.y))
	var paint := _paint(Look.CELL)
	for index: int in range(0, lines.size(), 2):
		_add_rod(gizmo, lines[index], lines[index + 1], paint)


## Gizmo lines are one pixel wide, and would be lost among those of the grid.
func _add_rod(gizmo: EditorNode3DGizmo, from: Vector3, to: Vector3, paint: Material) -> void:
	var rod := CapsuleMesh.new()
	rod.radius = SIZE / 30
	rod.height = from.distance_to(to) + rod.radius * 2
	rod.radial_segments = 8
	var along := Basis(Quaternion(Vector3.UP, from.direction_to(to)))
	gizmo.add_mesh(rod, paint, Transform3D(along, (from + to) / 2))


func _mesh_of(faces: PackedVector3Array) -> ArrayMesh:
	var arrays := []
	arrays.resize(Mesh.ARRAY_MAX)
	arrays[Mesh.ARRAY_VERTEX] = faces
	var mesh := ArrayMesh.new()
	mesh.add_surface_from_arrays(Mesh.PRIMITIVE_TRIANGLES, arrays)
	return mesh


func _paint(color: Color) -> StandardMaterial3D:
	var paint := StandardMaterial3D.new()
	paint.albedo_color = color
	paint.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	paint.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	paint.no_depth_test = true
	paint.cull_mode = BaseMaterial3D.CULL_DISABLED
	return paint
