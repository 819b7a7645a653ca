extends Control
## Draws a sketch over its world, and lets one drag its points. Other clicks pass through.

signal moved

const RADIUS := 5.0
const REACH := 14.0
const INK := Color("1a1226")

var sketch: AspWorldGenerator
## From cells to pixels, and back.
var to_screen: Callable
var to_map: Callable

## A feature and the number of its point, or nothing.
var _held := []


func _process(_delta: float) -> void:
	# A 3D view moves by itself.
	queue_redraw()


func _draw() -> void:
	for feature: Node in _features():
		var is_line := feature is AspWorldLine
		var color: Color = feature.get(&"default_color" if is_line else &"color")
		var pixels := pixels_of(feature)
		for index: int in pixels.size() - int(is_line):
			draw_dashed_line(
				pixels[index], pixels[(index + 1) % pixels.size()], Color(color, 0.8), 1.5, 5
			)
		for pixel: Vector2 in pixels:
			draw_circle(pixel, RADIUS + 1.5, INK, true, -1, true)
			draw_circle(pixel, RADIUS, color, true, -1, true)


func _has_point(pixel: Vector2) -> bool:
	return not _point_at(pixel).is_empty()


func _gui_input(event: InputEvent) -> void:
	if event is InputEventMouseButton and event.button_index == MOUSE_BUTTON_LEFT:
		_held = _point_at(event.position) if event.pressed else []
	elif event is InputEventMouseMotion and _held:
		var feature: Node = _held[0]
		var cell: Vector2 = to_map.call(event.position)
		var points: PackedVector2Array = feature.get(_property_of(feature))
		points[_held[1]] = cell.clamp(Vector2.ZERO, Vector2(sketch.map_size)) * sketch.cell_size
		feature.set(_property_of(feature), points)
		moved.emit()


func pixels_of(feature: Node) -> PackedVector2Array:
	var pixels := PackedVector2Array()
	for point: Vector2 in feature.get(_property_of(feature)):
		pixels.append(to_screen.call(point / sketch.cell_size))
	return pixels


func _features() -> Array:
	var children := sketch.get_children() if sketch else []
	return children.filter(func(child: Node) -> bool: return child is not TileMapLayer)


func _property_of(feature: Node) -> StringName:
	return &"points" if feature is AspWorldLine else &"polygon"


func _point_at(pixel: Vector2) -> Array:
	var nearest := []
	var least := REACH
	for feature: Node in _features():
		var pixels := pixels_of(feature)
		for index: int in pixels.size():
			if pixels[index].distance_to(pixel) < least:
				least = pixels[index].distance_to(pixel)
				nearest = [feature, index]
	return nearest
