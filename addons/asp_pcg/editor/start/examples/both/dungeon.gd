extends Node
## Generates a level, builds it, and puts the player, the key and the chests into it.

@export var key_scene: PackedScene
@export var chest_scene: PackedScene

@onready var generator: AspGenerator = $Generator


func _ready() -> void:
	new_level()


func _unhandled_key_input(event: InputEvent) -> void:
	var key := event as InputEventKey
	if key.pressed and not key.echo and key.keycode == KEY_R:
		new_level()
	elif key.pressed and not key.echo and key.keycode == KEY_M:
		$Camera.toggle_map()


func new_level() -> void:
	var result: AspResult = await generator.generate().finished
	if not result.ok:
		$Hint/Text.text = result.message
		push_error(result.message)
		return
	var level := result.level
	if not $Builder.build(level):
		return
	$Player.begin(spot_in(level.start))
	$Camera.fit_map($Builder)
	for room: AspPlacement in level.rooms:
		for number: int in room.keys:
			put(key_scene, room).key = number
	# What the rules derive arrives as atoms. Each row of chest(Cell) holds a cell.
	for row: Array in level.atoms("chest"):
		var room := level.room_at(row[0])
		if room.keys.is_empty():
			put(chest_scene, room)


## Under the room's node, so that it goes when the next level is built.
func put(scene: PackedScene, room: AspPlacement) -> Node:
	var thing := scene.instantiate()
	$Builder.room_node(room).add_child(thing)
	thing.global_position = spot_in(room)
	return thing


## Where things go in a room: at its node named Spot, or else in its middle.
func spot_in(room: AspPlacement) -> Variant:
	var spot: Node = $Builder.room_node(room).get_node_or_null("Spot")
	return (
		spot.global_position if spot else $Builder.cell_center(room.cells[room.cells.size() >> 1])
	)
