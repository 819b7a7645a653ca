@tool
extends Control
## A row for each bar: its label, its length and its figure.

const Look := preload("../look.gd")
## In text heights.
const ROW := 1.9

## Each has a [code]label[/code], a [code]color[/code], a [code]figure[/code] and its
## [code]share[/code] of the full length. It may have a [code]detail[/code] for its tooltip, and an
## interval from [code]low[/code] to [code]high[/code].
var bars: Array[Dictionary] = []:
	set(all):
		bars = all
		custom_minimum_size.y = (bars.size() * ROW + 0.6) * Look.em()
		queue_redraw()


func _draw() -> void:
	if bars.is_empty():
		return
	var em := Look.em()
	var font := Look.font(&"source")
	var ink := Look.color(&"font_color")
	var widest := 0.0
	for bar: Dictionary in bars:
		widest = maxf(widest, font.get_string_size(bar.label, HORIZONTAL_ALIGNMENT_LEFT, -1, em).x)
	widest = minf(widest, size.x * 0.45)
	for index: int in bars.size():
		var bar := bars[index]
		var track := Rect2(widest + em * 1.5, (index * ROW + 0.6) * em, 0, em * 1.3)
		track.end.x = size.x - em * 5.5
		var base := track.position.y + em
		draw_string(
			font, Vector2(em * 0.5, base), bar.label, HORIZONTAL_ALIGNMENT_LEFT, widest, em, ink
		)
		draw_rect(track, Color(ink, 0.07))
		draw_rect(Rect2(track.position, track.size * Vector2(bar.share, 1)), bar.color)
		if bar.get("high", 0.0) - bar.get("low", 0.0) > 0.001:
			var left := Vector2(track.position.x, track.get_center().y)
			var span := Vector2(track.size.x, 0)
			draw_line(left + span * bar.low, left + span * bar.high, ink, em / 8.0)
		draw_string(
			font,
			Vector2(track.end.x, base),
			bar.figure,
			HORIZONTAL_ALIGNMENT_RIGHT,
			em * 5,
			em,
			ink
		)


func _get_tooltip(at: Vector2) -> String:
	var index := floori((at.y / Look.em() - 0.3) / ROW)
	if index < 0 or index >= bars.size():
		return ""
	var bar := bars[index]
	return "%s: %s" % [bar.label, bar.get("detail", bar.figure)]
