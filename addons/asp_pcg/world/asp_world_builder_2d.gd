@tool
@icon("../icons/asp_world_builder_2d.svg")
class_name AspWorldBuilder2D
extends Node2D
## Paints an [AspWorld] on two [TileMapLayer]s below it, Ground and Things, with a tile to a cell.
##
## [codeblock]
## $AspWorldBuilder2D.build((await $AspWorldGenerator.generate().finished).world)
## [/codeblock]

const Parts := preload("parts.gd")
const _PLAIN_TILES := "res://addons/asp_pcg/world/tiles.tres"

## Tiles whose custom data [code]name[/code] says what they show: a ground, a species, or a kind of
## building or connection. Of several with one name, each cell takes one. What has no tile gets that
## of [code]grass[/code], [code]tree[/code] or [code]building[/code]. A plain set is the default.
@export var tile_set: TileSet

## The world that was built or baked last.
var world: AspWorld:
	get:
		return Parts.world_of(self)


## Replaces what was built before. If it cannot, it prints why and returns false.
func build(new_world: AspWorld) -> bool:
	if tile_set and tile_set.get_custom_data_layer_by_name("name") < 0:
		push_error("cannot build: the tile_set of %s has no custom data `name`" % name)
		return false
	return Parts.build(self, new_world)


func _parts(from: AspWorld) -> Array[Node]:
	var ground := _layer("Ground")
	var things := _layer("Things")
	var tiles := _tiles_by_name(ground.tile_set)
	for y: int in from.map_size.y:
		for x: int in from.map_size.x:
			_paint(ground, Vector2i(x, y), tiles, from.ground_at(Vector2i(x, y)), &"grass")
	for tree: Dictionary in from.trees:
		_paint(things, tree.cell, tiles, tree.species, &"tree")
	for building: Dictionary in from.buildings:
		for index: int in building.size * building.size:
			var offset := Vector2i(index % building.size, floori(index / float(building.size)))
			_paint(things, building.cell + offset, tiles, building.kind, &"building")
	for connection: Dictionary in from.connections:
		var is_water: bool = from.ground_at(connection.cell) == &"river"
		var usual := &"" if is_water or connection.kind == &"confluence" else &"road"
		_paint(things, connection.cell, tiles, connection.kind, usual)
	return [ground, things]


func _layer(title: String) -> TileMapLayer:
	var layer := TileMapLayer.new()
	layer.name = title
	layer.tile_set = tile_set if tile_set else load(_PLAIN_TILES)
	return layer


## Each tile as the id of its atlas and its coordinates there.
static func _tiles_by_name(tiles: TileSet) -> Dictionary[StringName, Array]:
	var found: Dictionary[StringName, Array] = {}
	var layer := tiles.get_custom_data_layer_by_name("name")
	for source: int in range(tiles.get_source_count()).map(tiles.get_source_id):
		var atlas := tiles.get_source(source) as TileSetAtlasSource
		for index: int in atlas.get_tiles_count() if atlas and layer >= 0 else 0:
			var place := atlas.get_tile_id(index)
			var title := str(atlas.get_tile_data(place, 0).get_custom_data_by_layer_id(layer))
			if title:
				found.get_or_add(StringName(title), []).append([source, place])
	return found


static func _paint(
	layer: TileMapLayer, cell: Vector2i, tiles: Dictionary, title: StringName, usual: StringName
) -> void:
	var options: Array = tiles.get(title, tiles.get(usual, []))
	if options:
		var tile: Array = options[hash(cell) % options.size()]
		layer.set_cell(cell, tile[0], tile[1])
