class_name ChamberReplay
extends Node3D
## Acts out a [ChamberPlan] with a robot, its cubes and two portals.

signal acted(text: String)

const SPEED := 3.0
const PAUSE := 0.45
const CARRIED := Vector3(0, 0.88, 0)
const PORTAL_LIFT := Vector3(0, 0.42, 0)

## Whether each action leads on to the next.
var playing := false:
	set(on):
		playing = on
		if playing and _plan and not (_tween and _tween.is_running()):
			step()
## How many actions have begun.
var progress := 0

var _plan: ChamberPlan
var _tween: Tween
var _carried: Node3D

@onready var robot: Node3D = $Robot


func _process(_delta: float) -> void:
	if _carried:
		_carried.position = robot.position + CARRIED


func begin(plan: ChamberPlan) -> void:
	_plan = plan
	_rewind()
	playing = playing


func is_at_end() -> bool:
	return progress == _plan.actions.size()


## Ends the action under way and begins the next. After the last, it starts over.
func step() -> void:
	if not _plan:
		return
	if _tween and _tween.is_running():
		_tween.finished.disconnect(_on_action_finished)
		_tween.custom_step(INF)
	if is_at_end():
		_rewind()
	var action := _plan.actions[progress]
	progress += 1
	_tween = create_tween()
	_tween.finished.connect(_on_action_finished)
	_act(action)
	acted.emit("%d of %d: %s" % [progress, _plan.actions.size(), action.text])


func _rewind() -> void:
	if _tween:
		_tween.kill()
	progress = 0
	_carried = null
	robot.position = _plan.start
	robot.show()
	for prop: Node3D in $Cubes.get_children() + $Portals.get_children():
		prop.hide()


func _act(action: ChamberPlan.Action) -> void:
	match action.verb:
		&"walk", &"jump":
			for index: int in range(1, action.way.size()):
				_move(action.way[index - 1], action.way[index])
		&"portal":
			_pass_portals(action)
		&"take":
			_carried = $Cubes.get_child(action.cube - 1)
		&"press", &"drop":
			if _carried:
				_carried.position = action.way[0] + Vector3.UP * 0.18
			_carried = null
			_release(action.cube + 1)
	_tween.tween_interval(PAUSE * (4 if action.verb == &"leave" else 1))


func _pass_portals(action: ChamberPlan.Action) -> void:
	for index: int in 2:
		var portal: Node3D = $Portals.get_child(index)
		portal.position = action.way[index + 1] + PORTAL_LIFT
		portal.basis = Basis.looking_at(action.normals[index])
		portal.show()
	_tween.tween_interval(PAUSE)
	_move(action.way[0], action.way[1])
	_tween.tween_callback(robot.set_position.bind(action.way[2]))
	_move(action.way[2], action.way[3])


func _release(number: int) -> void:
	var dispenser := "dispenser(%d)" % number
	if _plan.has(dispenser):
		var cube: Node3D = $Cubes.get_child(number - 1)
		var ground := _plan.place_of(dispenser) + Vector3.UP * 0.12
		cube.position = ground + Vector3.UP * 0.8
		cube.show()
		_tween.tween_property(cube, ^"position", ground, PAUSE).set_trans(Tween.TRANS_QUAD)


func _move(from: Vector3, to: Vector3) -> void:
	var heading := atan2(from.x - to.x, from.z - to.z)
	_tween.tween_callback(robot.set_rotation.bind(Vector3.UP * heading))
	_tween.tween_property(robot, ^"position", to, from.distance_to(to) / SPEED)


func _on_action_finished() -> void:
	if playing:
		step()


func _on_play_toggled(on: bool) -> void:
	playing = on
