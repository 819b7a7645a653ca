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
	var door := DoorSign.new(marker, _room.is_at_fault(marker))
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
		marker.global_transform.affine_inverse()
		* (root.global_transform if root else Transform3D())
	)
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


func _paint(color: Color) -> StandardMaterial3D:
	var paint := StandardMaterial3D.new()
	paint.albedo_color = color
	paint.shading_mode = BaseMaterial3D.SHADING_MODE_UNSHADED
	paint.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA
	paint.no_depth_test = true
	return paint
