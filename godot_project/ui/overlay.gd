class_name Overlay
extends Control
## Shows the machinery: the seed, the floor and its rules, the time it took, and the loot's odds.

const ODDS_ROW := preload("res://ui/odds_row.tscn")
const MAKERS: Dictionary[FloorPlan.Mode, String] = {
	FloorPlan.Mode.SOLVED: "solved by AspGenerator",
	FloorPlan.Mode.GROWN: "grown by GDatalogSampler",
}


func describe(dungeon: Dungeon, next: FloorPlan) -> void:
	var plan := dungeon.plan
	%Heading.text = "Floor %d, %s" % [plan.depth, MAKERS[plan.mode]]
	%Seed.text = plan.run_seed
	%Rooms.text = str(plan.level.rooms.size())
	%Time.text = _duration(plan)
	%Chance.text = "1 in 10^%d" % roundi(-plan.log_probability / log(10.0))
	%Chance.visible = plan.mode == FloorPlan.Mode.GROWN
	%ChanceLabel.visible = %Chance.visible
	%Next.text = "none" if next == plan else _status(next)
	%Rules.text = "•  " + "\n•  ".join(plan.rules)
	%Map.chart(dungeon)
	show_odds({})


func show_odds(odds: Dictionary[StringName, float]) -> void:
	for row: Node in %Odds.get_children():
		row.free()
	var items := odds.keys()
	items.sort_custom(func(a: StringName, b: StringName) -> bool: return odds[a] > odds[b])
	for item: StringName in items:
		var row := ODDS_ROW.instantiate()
		row.get_node(^"Icon").texture = load("res://art/icons/%s.svg" % item)
		row.get_node(^"Item").text = item.capitalize()
		row.get_node(^"Bar").value = odds[item] / odds[items[0]]
		row.get_node(^"Percent").text = "%.1f%%" % (odds[item] * 100.0)
		%Odds.add_child(row)


func _status(plan: FloorPlan) -> String:
	if not plan.done:
		return "generating"
	return "ready, " + _duration(plan) if plan.level else "failed"


func _duration(plan: FloorPlan) -> String:
	return "%.0f ms" % (plan.seconds * 1000.0)
