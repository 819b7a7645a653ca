extends Node
## Generates and builds a floor, prints its map, and quits. It needs no display.


func _ready() -> void:
	$FloorMaker.make(FloorPlan.new(FloorPlan.Mode.SOLVED, str(randi()), 2))


func _on_floor_maker_finished(plan: FloorPlan) -> void:
	if plan.level == null:
		push_error(plan.message)
		get_tree().quit(1)
		return
	var dungeon: Dungeon = $Dungeon
	dungeon.enter(plan)
	print(plan.level.to_map())
	print("Built %d rooms and %d doors." % [dungeon.rooms.size(), dungeon.doors.size()])
	get_tree().quit(0 if dungeon.rooms.size() == FloorPlan.rooms_at(plan.depth) else 1)
