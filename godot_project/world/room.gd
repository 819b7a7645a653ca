class_name Room
extends Node2D
## One room of a floor. It knows its own tiles and spawners, and nothing of its neighbours.

signal enemy_summoned(enemy: Enemy)
signal cleared

## How far from the outer edge the wizard is clear of a closing door.
const THRESHOLD := 92.0

## Set by the level builder.
var asp_placement: AspPlacement
var visited := false
var enemies: Array[Enemy] = []
var grid: RoomGrid

var _drops := 0

@onready var enemy_spawners: Array[Node] = $Enemies.get_children()
@onready var pickup_spawners: Array[Node] = $Pickups.get_children()
## Null unless this room leads down.
@onready var stairs: Stairs = get_node_or_null(^"Stairs")


func _ready() -> void:
	grid = RoomGrid.new($Ground, $Obstacles)


## The room's only flag, such as [code]library[/code] or [code]boss[/code].
func type() -> StringName:
	return asp_placement.flags[0]


## The room with its walls, in global space.
func bounds() -> Rect2:
	var walls: TileMapLayer = $Walls
	return Rect2(global_position, walls.get_used_rect().size * walls.tile_set.tile_size)


func encloses(point: Vector2) -> bool:
	return bounds().grow(-THRESHOLD).has_point(point)


## Sets enemies on [param target]. With none, the room is cleared at once.
func summon(encounter: Encounter, target: Actor) -> void:
	for index: int in encounter.enemies:
		var spawner: Spawner = enemy_spawners[index]
		var enemy: Enemy = spawner.spawn(encounter.enemies[index])
		enemy.wake(target, grid, encounter)
		enemy.released.connect(add_child)
		enemy.died.connect(_on_enemy_died.bind(enemy))
		enemies.append(enemy)
		enemy_summoned.emit(enemy)
	_clear_if_empty()


func drop(item: StringName) -> void:
	var spawner: Spawner = pickup_spawners[_drops % pickup_spawners.size()]
	spawner.spawn(item)
	_drops += 1


## What lies here, waiting to be taken.
func pickups() -> Array[Pickup]:
	var found: Array[Pickup] = []
	for spawner: Node in pickup_spawners:
		found.append_array(spawner.get_children())
	return found.filter(func(pickup: Pickup) -> bool: return not pickup.taken)


func shots() -> Array[Shot]:
	var found: Array[Shot] = []
	for child: Node in get_children():
		if child is Shot and not child.spent:
			found.append(child)
	return found


func _on_enemy_died(enemy: Enemy) -> void:
	enemies.erase(enemy)
	_clear_if_empty()


func _clear_if_empty() -> void:
	if not enemies.is_empty():
		return
	for shot: Shot in shots():
		shot.fizzle()
	if stairs:
		stairs.open()
	cleared.emit()
