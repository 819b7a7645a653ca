@icon("icons/asp_tile_painter.svg")
class_name AspTilePainter
extends Node
## Paints the atoms of a result onto a [TileMapLayer] or a [GridMap].
##
## [codeblock]
## var painter := AspTilePainter.new()
## add_child(painter)
## painter.target = $TileMapLayer
## painter.predicates = ["sprite"]
## painter.tiles = {"wall": Vector2i(0, 0), "gem": Vector2i(1, 0)}
## painter.paint(await generator.solve().finished)  # sprite((3,4),gem) paints cell (3, 4)
## [/codeblock]
## An atom's cell is its first tuple of two or three numbers, or else its leading numbers, as in
## [code]sprite(3,4,gem)[/code]. On a [GridMap], the tuple [code](X,Y)[/code] is the ground cell
## [code](X,0,Y)[/code].
## [br][br]
## Its tile is the first of these names that has one: each other argument as text, such as
## [code]"button(2)"[/code], then without its own arguments, [code]"button"[/code]; last the
## predicate. An atom with no tile is left out. An argument [code]east[/code], [code]south[/code] or
## [code]west[/code] turns a tile that is drawn facing north.

const _SIDES: Array[StringName] = [&"north", &"east", &"south", &"west"]
const _TURNS: Array[int] = [
	0,
	TileSetAtlasSource.TRANSFORM_TRANSPOSE | TileSetAtlasSource.TRANSFORM_FLIP_H,
	TileSetAtlasSource.TRANSFORM_FLIP_H | TileSetAtlasSource.TRANSFORM_FLIP_V,
	TileSetAtlasSource.TRANSFORM_TRANSPOSE | TileSetAtlasSource.TRANSFORM_FLIP_V,
]

## The [TileMapLayer] or [GridMap] to paint. Without one, it is this node's parent.
@export var target: Node
## The predicates to paint. Where they share a cell, the later one wins.
@export var predicates: PackedStringArray
## Tiles by name: atlas coordinates for a [TileMapLayer], an item's index or name for a [GridMap].
## From an Array of them, each cell takes one, always the same. A [GridMap] needs no entry for a
## name that an item of its library has.
@export var tiles: Dictionary
## The atlas of the [TileSet] that [member tiles] refers to.
@export var source_id: int = 0


## Clears the target and paints the answer numbered [param model]. Returns how many atoms it
## painted. A result that is not [member AspResult.ok] leaves the target as it is.
func paint(result: AspResult, model: int = 0) -> int:
	var map: Node = target if target else get_parent()
	if not (map is TileMapLayer or map is GridMap):
		push_error("AspTilePainter: set `target` to a TileMapLayer or a GridMap")
		return 0
	if not result.ok:
		return 0
	map.call(&"clear")
	var painted: int = 0
	for predicate: String in predicates:
		for row: Array in result.atoms(predicate, model):
			var rest: Array = row.duplicate()
			var cell: Variant = _take_cell(rest, map is GridMap)
			if cell == null:
				push_error("AspTilePainter: `%s` has no cell among %s" % [predicate, row])
				break
			var tile: Variant = _find_tile(map, _names(rest, predicate), cell)
			if tile != null:
				_put(map, cell, tile, _quarter_turns(rest))
				painted += 1
	return painted


## Removes the cell from [param row] and returns it, or null if there is none.
func _take_cell(row: Array, in_space: bool) -> Variant:
	for index: int in row.size():
		if row[index] is Vector2i or (in_space and row[index] is Vector3i):
			var cell: Variant = row.pop_at(index)
			return Vector3i(cell.x, 0, cell.y) if in_space and cell is Vector2i else cell
	var cell: Variant = Vector2i.ZERO
	if in_space:
		cell = Vector3i.ZERO
	for axis: int in 3 if in_space else 2:
		if row.is_empty() or row[0] is not int:
			return null
		cell[axis] = row.pop_front()
	return cell


func _names(arguments: Array, predicate: String) -> PackedStringArray:
	var names := PackedStringArray()
	for argument: Variant in arguments:
		names.append(str(argument))
		if argument is AspTerm:
			names.append(argument.name)
	names.append(predicate)
	return names


func _find_tile(map: Node, names: PackedStringArray, cell: Variant) -> Variant:
	for tile_name: String in names:
		var tile: Variant = tiles.get(tile_name)
		if tile == null and tile_name.is_valid_int():
			tile = tiles.get(tile_name.to_int())
		if tile is Array:
			tile = tile[hash(cell) % tile.size()] if tile else null
		if map is GridMap and tile is not int and map.mesh_library:
			var item: int = map.mesh_library.find_item_by_name(str(tile) if tile else tile_name)
			tile = null
			if item != GridMap.INVALID_CELL_ITEM:
				tile = item
		if tile != null:
			return tile
	return null


func _quarter_turns(arguments: Array) -> int:
	for argument: Variant in arguments:
		if argument is StringName and argument in _SIDES:
			return _SIDES.find(argument)
	return 0


func _put(map: Node, cell: Variant, tile: Variant, quarter_turns: int) -> void:
	if map is GridMap:
		var turned := Basis(Vector3.DOWN, quarter_turns * PI / 2)
		map.set_cell_item(cell, tile, map.get_orthogonal_index_from_basis(turned))
	else:
		map.set_cell(cell, source_id, tile, _TURNS[quarter_turns])
