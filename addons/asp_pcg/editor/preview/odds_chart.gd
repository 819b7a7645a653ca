@tool
extends Control
## A bar for the probability of each shown atom.

const Look := preload("../look.gd")
const Summary := preload("summary.gd")
## Atoms are gathered from the likeliest outcomes, until there are this many.
const MAX_BARS := 200
## In text heights.
const ROW := 1.9

var analysis: AspAnalysis:
	set = _set_analysis
## Each has a [code]label[/code], a [code]color[/code] and the keys of
## [method AspAnalysis.details_of].
var bars: Array[Dictionary] = []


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
		draw_rect(Rect2(track.position, track.size * Vector2(bar.probability, 1)), bar.color)
		if bar.get("high", 0.0) - bar.get("low", 0.0) > 0.001:
			var left := Vector2(track.position.x, track.get_center().y)
			var span := Vector2(track.size.x, 0)
			draw_line(left + span * bar.low, left + span * bar.high, ink, em / 8.0)
		var figure := Summary.percent(bar.probability)
		draw_string(
			font, Vector2(track.end.x, base), figure, HORIZONTAL_ALIGNMENT_RIGHT, em * 5, em, ink
		)


func _get_tooltip(at: Vector2) -> String:
	var index := floori((at.y / Look.em() - 0.3) / ROW)
	if index < 0 or index >= bars.size():
		return ""
	var bar := bars[index]
	var exact: String = bar.get("exact_probability", "")
	return "%s: %s" % [bar.label, exact if exact else str(bar.probability)]


func _set_analysis(odds: AspAnalysis) -> void:
	analysis = odds
	bars = []
	var predicates: Array[String] = []
	for atom: String in _atoms():
		var predicate := atom.get_slice("(", 0)
		if predicate not in predicates:
			predicates.append(predicate)
		var color := Look.color(&"accent_color")
		color.h = fposmod(color.h - 0.17 * predicates.find(predicate), 1.0)
		bars.append(odds.details_of(atom).merged({"label": atom, "color": color}))
	_add_rest("breaks a constraint", odds.no_model, Look.color(&"error_color"))
	_add_rest("not explored", odds.unexplored, Look.NEUTRAL)
	if bars.is_empty():
		_add_rest("no atoms are shown", 1.0, Look.NEUTRAL)
	custom_minimum_size.y = (bars.size() * ROW + 0.6) * Look.em()
	queue_redraw()


## By name, so that a bar keeps its place while the facts change.
func _atoms() -> Array:
	var found := {}
	for outcome: Dictionary in analysis.outcomes:
		for model: PackedStringArray in outcome.models:
			for atom: String in model:
				found[atom] = true
		if found.size() >= MAX_BARS:
			break
	var atoms := found.keys().slice(0, MAX_BARS)
	atoms.sort_custom(func(a: String, b: String) -> bool: return a.naturalcasecmp_to(b) < 0)
	return atoms


func _add_rest(label: String, probability: float, color: Color) -> void:
	if probability > 1e-9:
		bars.append({"label": label, "probability": probability, "color": color})
