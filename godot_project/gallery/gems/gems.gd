extends Exhibit
## Gem dungeons, to be played and drawn on. Each map goes to the playtester, which gives the route
## and the flaws. Drawn tiles are pinned, and the next dungeon is built around them.

const PIN_TILE := Vector2i(3, 1)
## Drawing one of these moves it.
const ONE_OF_A_KIND: Array[StringName] = [&"gem", &"altar", &"boots"]

var _sprites: Dictionary[Vector2i, StringName] = {}
var _pins: Dictionary[Vector2i, StringName] = {}
var _bounds := Rect2i()

@onready var quest: GemQuest = %Quest
@onready var _playtester: AspGenerator = %Playtester


## Draws [param kind] on the map and pins it there.
func pin(cell: Vector2i, kind: StringName) -> void:
	if not _bounds.has_point(cell) or _pins.get(cell) == kind:
		return
	if kind in ONE_OF_A_KIND:
		for kinds: Dictionary in [_pins, _sprites]:
			if kind in kinds.values():
				kinds.erase(kinds.find_key(kind))
	_pins[cell] = kind
	_sprites[cell] = kind
	if kind == &"floor":
		_sprites.erase(cell)
	_seconds = 0.0
	_review()


func clear_pins() -> void:
	_pins.clear()
	%Pins.clear()


## A long stay needs floor to wind through.
func _limits(values: Dictionary) -> Dictionary[String, Vector2i]:
	return {"min_stay": Vector2i(1, values.width + 4 - values.lava_tiles / 2)}


func _generate() -> void:
	var width: int = generator.constants.width
	for cell: Vector2i in _pins.keys():
		if maxi(cell.x, cell.y) >= width:
			_pins.erase(cell)
	_follow(generator.solve({"given": _rows(_pins)}), _adopt)


func _adopt(dungeon: AspResult) -> void:
	_bounds.size = Vector2i.ONE * generator.constants.width
	_playtester.constants = generator.constants
	_sprites.clear()
	for row: Array in dungeon.atoms("sprite"):
		_sprites[row[0]] = row[1]
	_review()


func _review() -> void:
	_follow(_playtester.solve({"sprite": _rows(_sprites)}), _show)


func _show(result: AspResult) -> void:
	_paint(%Board, result)
	%Board.fit(_bounds.grow(1))
	%Pins.clear()
	for cell: Vector2i in _pins:
		%Pins.set_cell(cell, 0, PIN_TILE)
	for trail: Trail in %Solution.get_children():
		var cells: Array[Vector2i] = []
		for row: Array in result.atoms("route"):
			if row[0] == trail.get_index() + 1:
				cells.append(row[2])
		trail.cells = cells
	quest.begin(_sprites, _bounds)
	say(GemVerdict.of(result))
	_settle()


func _rows(kinds: Dictionary[Vector2i, StringName]) -> Array:
	return kinds.keys().map(func(cell: Vector2i) -> Array: return [cell, kinds[cell]])


func _on_stage_gui_input(event: InputEvent) -> void:
	if event is InputEventMouse and event.button_mask & MOUSE_BUTTON_MASK_LEFT:
		pin(%Board.cell_at(event.position), %Brush.text.to_lower())
