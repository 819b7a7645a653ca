@tool
extends Control
## How often each number came up.

const Look := preload("../look.gd")
## Numbers share columns beyond this.
const MAX_COLUMNS := 12

@export var title: String

var numbers: Array[int] = []:
	set(all):
		numbers = all
		custom_minimum_size = Vector2(6, 5) * Look.em()
		queue_redraw()


func _draw() -> void:
	if numbers.is_empty():
		return
	var em := Look.em()
	var small := roundi(em * 0.85)
	var ink := Look.color(&"font_color")
	var least: int = numbers.min()
	var most: int = numbers.max()
	var step := ceili((most - least + 1.0) / MAX_COLUMNS)
	var counts: Array[int] = []
	counts.resize(ceili((most - least + 1.0) / step))
	for number: int in numbers:
		counts[floori(float(number - least) / step)] += 1
	var plot := Rect2(em * 0.4, em * 1.5, size.x - em * 0.8, size.y - em * 2.8)
	var width := plot.size.x / counts.size()
	draw_rect(plot, Color(ink, 0.07))
	for index: int in counts.size():
		var height: float = plot.size.y * counts[index] / counts.max()
		var bar := Rect2(
			plot.position.x + index * width + 1, plot.end.y - height, width - 2, height
		)
		draw_rect(bar, Look.color(&"accent_color"))
	draw_string(
		Look.font(),
		Vector2(plot.position.x, em * 1.1),
		title,
		HORIZONTAL_ALIGNMENT_LEFT,
		plot.size.x,
		small,
		ink
	)
	for end: Array in [[0, least], [counts.size() - 1, most]]:
		var box := maxf(width, em * 2)
		var start := Vector2(plot.position.x + (end[0] + 0.5) * width - box / 2, size.y - em * 0.3)
		draw_string(
			Look.font(),
			start,
			str(end[1]),
			HORIZONTAL_ALIGNMENT_CENTER,
			box,
			small,
			Color(ink, 0.7)
		)


func _get_tooltip(_at: Vector2) -> String:
	var lines := PackedStringArray()
	for number: int in range(numbers.min(), numbers.max() + 1) if numbers else []:
		if number in numbers:
			lines.append("%d in %d of %d levels" % [number, numbers.count(number), numbers.size()])
	return "\n".join(lines)
