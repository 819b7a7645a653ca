@tool
extends Button
## One seed's result on the sheet.

const Summary := preload("summary.gd")
const MAX_ATOMS := 12


func show_result(result: AspResult) -> void:
	%Seed.text = "Seed %d" % result.seed
	%Map.level = result.level
	%Map.visible = result.level != null
	%Text.visible = result.level == null
	tooltip_text = Summary.of_result(result)
	var has_atoms := result.ok and not result.models.is_empty()
	%Text.text = " ".join(result.models[0].slice(0, MAX_ATOMS)) if has_atoms else tooltip_text
