class_name GemVerdict
extends RefCounted
## Puts the playtester's atoms into words.

const FLAWS: Dictionary[StringName, String] = {
	&"missing": "There is no %s.",
	&"several": "There is more than one %s.",
	&"unreachable": "The %s cannot be reached.",
	&"shortcut": "Stage %s has a shortcut.",
}


static func of(playtest: AspResult) -> String:
	var sentences := PackedStringArray()
	for row: Array in playtest.atoms("flaw"):
		sentences.append(FLAWS[row[0].name] % row[0].arguments)
	if sentences.is_empty():
		var stays := playtest.atoms("stay").map(func(row: Array) -> int: return row[1])
		sentences.append("No solution beats %d, %d and %d steps in the three stages." % stays)
	var blemishes := {}
	for row: Array in playtest.atoms("blemish"):
		blemishes[row[0].replace("_", " ")] = true
	if blemishes:
		sentences.append("Style: %s." % ", ".join(blemishes.keys()))
	return " ".join(sentences)
