extends Node
## Starts on a fresh floor.


func _ready() -> void:
	$FloorMaker.make(FloorPlan.new(FloorPlan.Mode.SOLVED, str(randi())))
