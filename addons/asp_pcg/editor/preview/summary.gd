@tool
extends RefCounted
## Puts results into a line of words.

const FAILURES: Dictionary[String, String] = {
	"unsatisfiable": "Nothing obeys the rules",
	"timeout": "Out of time",
	"cancelled": "Cancelled",
	"limit": "Too large",
	"error": "Error",
}


static func of_result(result: AspResult) -> String:
	if result.nearest:
		return FAILURES[result.status] + "; this is the nearest level"
	if not result.ok:
		return FAILURES.get(result.status, result.status)
	var parts := PackedStringArray()
	if result.level:
		if result.level.plan:
			parts.append("Plan " + result.level.plan)
		parts.append(_counted(result.level.rooms.size(), "room"))
		parts.append(_counted(result.level.links.size(), "door"))
	elif result.analysis:
		var runs := result.analysis.runs
		parts.append("Estimated from " + _counted(runs, "sample") if runs else "Exact odds")
	elif result.evaluator:
		parts.append("A chance of " + percent(result.probability))
	else:
		parts.append(_counted(result.count, "answer"))
	if result.cost:
		parts.append("cost %s%s" % [result.cost, " (the best)" if result.optimal else ""])
	parts.append("%.1f ms" % (result.statistics.seconds * 1000))
	return ", ".join(parts)


## How varied the results of many seeds are.
static func of_sheet(results: Array[AspResult]) -> String:
	var different := {}
	var failed := 0
	for result: AspResult in results:
		if result.ok:
			different[[result.models, _layout(result.level)]] = true
		else:
			failed += 1
	var line := "%s, %d different" % [_counted(results.size(), "seed"), different.size()]
	return line + (", %d with no result" % failed if failed else "")


static func percent(probability: float) -> String:
	return "< 0.1%" if probability > 0 and probability < 0.001 else "%.1f%%" % (probability * 100)


static func _counted(count: int, noun: String) -> String:
	return "%d %s%s" % [count, noun, "" if count == 1 else "s"]


## The same for two levels that differ only in where they lie on the grid.
static func _layout(level: AspLevel) -> PackedStringArray:
	var rooms := PackedStringArray()
	if level:
		for room: AspPlacement in level.rooms:
			rooms.append(
				str(
					[
						room.room_id,
						room.cell - level.start.cell,
						room.storey,
						room.turns,
						room.mirrored,
						room.doors
					]
				)
			)
	rooms.sort()
	return rooms
