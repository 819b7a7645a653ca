class_name Dungeon
extends Node2D
## The floor being played: builds it, follows the wizard from room to room, and works the doors.

## The wizard has stepped into a room for the first time.
signal room_discovered(room: Room)
signal room_changed(room: Room)
signal room_cleared(room: Room)
signal boss_appeared(boss: Boss)
signal stairs_taken
signal wizard_died

var plan: FloorPlan
## In the order of [member AspLevel.rooms].
var rooms: Array[Room] = []
var doors: Array[Door] = []
## Where the wizard is.
var room: Room

@onready var wizard: Wizard = $Wizard
@onready var camera: RoomCamera = $Camera
@onready var _builder: AspLevelBuilder2D = $Builder


func _ready() -> void:
	wizard.died.connect(wizard_died.emit)


func _physics_process(_delta: float) -> void:
	if plan == null:
		return
	var placement := plan.level.room_at(_builder.cell_at(wizard.position))
	if placement and rooms[placement.index] != room:
		room = rooms[placement.index]
		room_changed.emit(room)
	if not room.visited and room.encloses(wizard.global_position):
		room.visited = true
		room_discovered.emit(room)
	camera.frame(room.bounds(), wizard.global_position)


## Replaces the floor, and puts the wizard in its first room.
func enter(floor_plan: FloorPlan) -> void:
	plan = floor_plan
	rooms.clear()
	doors.clear()
	_builder.build(plan.level)
	room = rooms[plan.level.start.index]
	wizard.position = _builder.cell_center(plan.level.start.cell)
	camera.frame(room.bounds(), wizard.global_position)
	camera.reset_smoothing()
	room_changed.emit(room)


func cell_size() -> Vector2:
	return _builder.cell_size


func _bar_doors(barred: bool) -> void:
	if doors[0].barred == barred:
		return
	for door: Door in doors:
		door.barred = barred
	($ShutSound if barred else $OpenSound).play()


func _on_room_built(built: Room, placement: AspPlacement) -> void:
	rooms.append(built)
	for _key: int in placement.keys:
		built.drop(&"key")
	built.enemy_summoned.connect(_on_enemy_summoned)
	built.cleared.connect(_on_room_cleared.bind(built))
	if built.stairs:
		built.stairs.taken.connect(stairs_taken.emit, CONNECT_DEFERRED)


func _on_door_built(door: Door, link: AspLink) -> void:
	doors.append(door)
	door.locked = link.lock > 0
	door.lamp_color = RoomColors.BY_TYPE[rooms[link.to].type()]


func _on_enemy_summoned(enemy: Enemy) -> void:
	_bar_doors(true)
	enemy.died.connect(camera.shake.bind(24.0 if enemy is Boss else 5.0))
	if enemy is Boss:
		boss_appeared.emit(enemy)


func _on_room_cleared(cleared: Room) -> void:
	_bar_doors(false)
	room_cleared.emit(cleared)


func _on_wizard_released(effect: Node2D) -> void:
	add_child(effect)


func _on_wizard_hurt() -> void:
	camera.shake(14.0)
