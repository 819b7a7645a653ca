extends Exhibit
## A dungeon of painted rooms that follows a drawn plan, to be walked.

## How large the dungeon is drawn around the player.
const ZOOM := 0.5
const MARGIN := 24.0

## The whole dungeon, in the builder's space.
var _bounds := Rect2()

@onready var builder: AspLevelBuilder2D = %Builder
@onready var explorer: Explorer = %Explorer
@onready var _camera: Camera2D = %Camera
@onready var _diagram: PlanDiagram = %Diagram
@onready var _overlay: PlanDiagram = %Solution


func _input(event: InputEvent) -> void:
	Walker.keep_keys(event, self)


func _process(_delta: float) -> void:
	if builder.level == null:
		return
	var room := builder.level.room_at(builder.cell_at(explorer.position))
	if room and room.plan_node and room.plan_node != _diagram.here:
		_enter(room)
	if %Key.visible and explorer.position.distance_to(%Key.position as Vector2) < 64:
		_unlock()
	_aim_camera()


func _generate() -> void:
	_follow(generator.generate(), _show)


func _show(result: AspResult) -> void:
	builder.build(result.level)
	explorer.position = _middle(result.level.start)
	_bounds = Rect2(explorer.position, Vector2.ZERO)
	for room: AspPlacement in result.level.rooms:
		for cell: Vector2i in room.cells:
			_bounds = _bounds.expand(builder.cell_center(cell))
		if room.keys:
			%Key.position = _middle(room)
	for diagram: PlanDiagram in [_diagram, _overlay]:
		diagram.plan = generator.plans[0]
	%Key.show()
	explorer.show()
	_enter(result.level.start)
	_settle()


func _enter(room: AspPlacement) -> void:
	_diagram.here = room.plan_node
	_overlay.here = room.plan_node
	var pose := " turned" if room.turns else ""
	if room.mirrored:
		pose += " and mirrored" if pose else " mirrored"
	say(
		(
			'The node "%s" took the room "%s"%s.'
			% [room.plan_node, room.room_id, "," + pose if pose else ""]
		)
	)


func _unlock() -> void:
	%Key.hide()
	say("The way to the boss is open.")
	for link: AspLink in builder.level.links:
		if link.lock > 0:
			builder.door_node(link).queue_free()


## Follows the player, or under the plan shows the whole dungeon.
func _aim_camera() -> void:
	var fit := (_overlay.size - Vector2.ONE * 2 * MARGIN) / (_bounds.size + builder.cell_size)
	_camera.zoom = Vector2.ONE * (maxf(minf(fit.x, fit.y), 0.01) if _overlay.visible else ZOOM)
	_camera.position = _bounds.get_center() if _overlay.visible else explorer.position
	for node: String in _overlay.plan.rooms if _overlay.visible else {}:
		var middle := _middle(builder.level.room_of_node(node))
		_overlay.places[node] = _overlay.size / 2 + (middle - _camera.position) * _camera.zoom


func _middle(room: AspPlacement) -> Vector2:
	var sum := Vector2.ZERO
	for cell: Vector2i in room.cells:
		sum += builder.cell_center(cell)
	return sum / room.cells.size()
