class_name Trail
extends Node2D
## Draws a way across a [Board], with an arrowhead on every other step.

const OUTLINE := Color("1a1226")

@export var color := Color("ffcf4d")
@export var width := 10.0
@export var arrow_size := 8.0

var cells: Array[Vector2i] = []:
	set(way):
		cells = way
		queue_redraw()


## Follows rows of [code][cell, next][/code] from [param start].
func follow(start: Vector2i, steps: Array[Array]) -> void:
	var next := {}
	for step: Array in steps:
		next[step[0]] = step[1]
	var way: Array[Vector2i] = [start]
	while next.has(way[-1]):
		way.append(next[way[-1]])
	cells = way


func _draw() -> void:
	if cells.size() < 2:
		return
	var points := PackedVector2Array(cells.map(Board.center_of))
	for stroke: Array in [[OUTLINE, width + 4], [color, width]]:
		draw_polyline(points, stroke[0], stroke[1], true)
		for index: int in range(1, points.size(), 2):
			var middle := points[index - 1].lerp(points[index], 0.5)
			var ahead := points[index - 1].direction_to(points[index]) * arrow_size
			var wing := ahead.orthogonal()
			var tip := middle + ahead / 2
			draw_polyline([tip - ahead + wing, tip, tip - ahead - wing], stroke[0], stroke[1], true)
