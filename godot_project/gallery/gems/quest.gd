class_name GemQuest
extends Node
## The rules of play in a gem dungeon: fetch the gem, lay it on the altar, walk out.

signal advanced(text: String)

enum Stage { FETCH, CARRY, LEAVE, WON }

const TASKS: Array[String] = [
	"Fetch the gem.", "Carry the gem to the altar.", "The way out is open.", "You are out!"
]
const LIT_ALTAR_TILE := Vector2i(2, 1)

@export var walker: Walker
## Shown while the gem is carried.
@export var carried_gem: Node2D
@export var things: TileMapLayer

var stage := Stage.FETCH

var _shod := false
var _sprites: Dictionary[Vector2i, StringName]
var _bounds: Rect2i


func _ready() -> void:
	walker.may_step = _may_step
	walker.stepped.connect(_on_walker_stepped)


func begin(sprites: Dictionary[Vector2i, StringName], bounds: Rect2i) -> void:
	_sprites = sprites.duplicate()
	_bounds = bounds
	_shod = false
	stage = Stage.FETCH
	carried_gem.hide()
	walker.begin(bounds.position)


func _may_step(_from: Vector2i, to: Vector2i) -> bool:
	var kind: StringName = _sprites.get(to, &"floor")
	if kind == &"lava" and not _shod:
		advanced.emit("Too hot. Find the boots first.")
		return false
	return stage != Stage.WON and _bounds.has_point(to) and kind != &"wall"


func _on_walker_stepped(cell: Vector2i) -> void:
	var kind: StringName = _sprites.get(cell, &"floor")
	if kind == &"boots":
		_shod = true
		things.erase_cell(cell)
	elif kind == &"gem" and stage == Stage.FETCH:
		stage = Stage.CARRY
		things.erase_cell(cell)
	elif kind == &"altar" and stage == Stage.CARRY:
		stage = Stage.LEAVE
		things.set_cell(cell, 0, LIT_ALTAR_TILE)
	elif cell == _bounds.end - Vector2i.ONE and stage == Stage.LEAVE:
		stage = Stage.WON
	carried_gem.visible = stage == Stage.CARRY
	advanced.emit("%s Steps: %d." % [TASKS[stage], walker.steps])
