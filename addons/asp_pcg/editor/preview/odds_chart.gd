@tool
extends "bar_chart.gd"
## A bar for the probability of each shown atom.

const Summary := preload("summary.gd")
## Atoms are gathered from the likeliest outcomes, until there are this many.
const MAX_BARS := 200

var analysis: AspAnalysis:
	set = _set_analysis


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
	for bar: Dictionary in bars:
		var exact: String = bar.get("exact_probability", "")
		bar.share = bar.probability
		bar.figure = Summary.percent(bar.probability)
		bar.detail = exact if exact else str(bar.probability)
	bars = bars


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
