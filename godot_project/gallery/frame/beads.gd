class_name Beads
extends MultiMeshInstance3D
## Draws dotted lines in space.

const GAP := 0.2

var _points := PackedVector3Array()
var _colors := PackedColorArray()


func clear() -> void:
	_points.clear()
	_colors.clear()
	multimesh.instance_count = 0


func add_line(line: PackedVector3Array, color: Color) -> void:
	var along := 0.0
	for index: int in range(1, line.size()):
		var length := line[index - 1].distance_to(line[index])
		while along < length:
			_points.append(line[index - 1].move_toward(line[index], along))
			_colors.append(color)
			along += GAP
		along -= length
	multimesh.instance_count = _points.size()
	for index: int in _points.size():
		multimesh.set_instance_transform(index, Transform3D(Basis.IDENTITY, _points[index]))
		multimesh.set_instance_color(index, _colors[index])
