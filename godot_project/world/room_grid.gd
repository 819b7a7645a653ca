class_name RoomGrid
extends RefCounted
## Finds ways around the obstacles of one room. All points are global.

var _ground: TileMapLayer
var _paths := AStarGrid2D.new()


func _init(ground: TileMapLayer, obstacles: TileMapLayer) -> void:
	_ground = ground
	_paths.region = ground.get_used_rect()
	_paths.diagonal_mode = AStarGrid2D.DIAGONAL_MODE_ONLY_IF_NO_OBSTACLES
	_paths.update()
	for tile: Vector2i in obstacles.get_used_cells():
		_paths.set_point_solid(tile)


func is_free(point: Vector2) -> bool:
	return _is_free_tile(_tile_at(point))


## The direction of the first step from one point to another.
func direction(from: Vector2, to: Vector2) -> Vector2:
	var path := _paths.get_id_path(_nearest_free_tile(from), _nearest_free_tile(to))
	if path.size() < 2:
		return from.direction_to(to)
	return from.direction_to(_center(path[1] if is_free(from) else path[0]))


## Bodies overlap the corners of solid tiles, stand in doorways and fly over water.
func _nearest_free_tile(point: Vector2) -> Vector2i:
	var region := _paths.region
	var nearest := _tile_at(point).clamp(region.position, region.end - Vector2i.ONE)
	if _is_free_tile(nearest):
		return nearest
	var corner := nearest - Vector2i(2, 2)
	var least := INF
	for x: int in 5:
		for y: int in 5:
			var tile := corner + Vector2i(x, y)
			if _is_free_tile(tile) and point.distance_to(_center(tile)) < least:
				least = point.distance_to(_center(tile))
				nearest = tile
	return nearest


func _is_free_tile(tile: Vector2i) -> bool:
	return _paths.is_in_boundsv(tile) and not _paths.is_point_solid(tile)


func _tile_at(point: Vector2) -> Vector2i:
	return _ground.local_to_map(_ground.to_local(point))


func _center(tile: Vector2i) -> Vector2:
	return _ground.to_global(_ground.map_to_local(tile))
