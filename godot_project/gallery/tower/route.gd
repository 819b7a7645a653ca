class_name TowerRoute
extends MultiMeshInstance3D
## A dotted line that turns from green to red on its way.

const SPACING := 1.1
const FIRST := Color("7be09a")
const LAST := Color("ff6b6b")


func lay(points: PackedVector3Array) -> void:
	var dots := PackedVector3Array()
	for index: int in range(1, points.size()):
		var count := ceili(points[index - 1].distance_to(points[index]) / SPACING)
		for dot: int in count:
			dots.append(points[index - 1].lerp(points[index], float(dot) / count))
	multimesh.instance_count = dots.size()
	for index: int in dots.size():
		var share := float(index) / dots.size()
		multimesh.set_instance_transform(index, Transform3D(Basis(), dots[index] + Vector3.UP))
		multimesh.set_instance_color(index, FIRST.lerp(LAST, share))
