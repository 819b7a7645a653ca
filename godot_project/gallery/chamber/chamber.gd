extends Exhibit
## Test chambers in 3D, with the plan played step by step.

const WIRE_COLOR := Color("5ff2d0")
const MOVE_COLORS: Dictionary[StringName, Color] = {
	&"walk": Color("ffcf4d"), &"jump": Color("ff6b8b"), &"portal": Color("58b4ff")
}

@onready var replay: ChamberReplay = %Replay


## Each cube adds two legs to the plan, and a leg has one step at most.
func _limits(values: Dictionary) -> Dictionary[String, Vector2i]:
	var legs: int = 2 * values.cubes + 2
	return {"min_steps": Vector2i(1, legs), "max_steps": Vector2i(values.min_steps, legs)}


func _generate() -> void:
	_follow(generator.solve(), _show)


func _show(result: AspResult) -> void:
	_paint(%Diorama, result)
	var sizes := generator.constants
	var box := AABB(Vector3.DOWN * 0.9, Vector3(sizes.width, sizes.height, sizes.depth))
	%Diorama.frame(box, _low_side(result, box.get_center()))
	var plan := ChamberPlan.new(result)
	%Wires.clear()
	for wire: Array in result.atoms("wire"):
		%Wires.add_line(plan.wire(wire[0], wire[1]), WIRE_COLOR)
	%Solution.clear()
	for action: ChamberPlan.Action in plan.actions:
		if action.verb in MOVE_COLORS:
			%Solution.add_line(action.way, MOVE_COLORS[action.verb])
	replay.begin(plan)
	say("The plan has %d jumps and portals. Drag to orbit, scroll to zoom." % result.value("steps"))
	_settle()


## The direction from which the platforms hide the least.
func _low_side(result: AspResult, middle: Vector3) -> Vector3:
	var side := Vector3.ZERO
	for row: Array in result.atoms("solid"):
		side += (middle - ChamberPlan.foot_of(row[0])) * (row[0].y + 1)
	return side
