class_name FloorMap
extends Control
## Draws the floor from its [AspLevel]: what the wizard has seen of it, or all of it.

const LOCK := preload("res://art/icons/lock.svg")
const KEY := preload("res://art/icons/key.svg")
const ICONS: Dictionary[StringName, Texture2D] = {
	&"boss": preload("res://art/icons/skull.svg"),
	&"treasure": preload("res://art/icons/chest.svg"),
}
const PASSAGE := Color("b6abd9")
const INK := Color("1a1226")

## Whether to show rooms that have not been seen, and each room's name.
@export var reveals_all := false
## The most that one grid cell takes up.
@export var largest_cell := Vector2(36, 24)

var _dungeon: Dungeon
var _cell: Vector2
## From the dungeon's space to this control's.
var _view: Transform2D


func _draw() -> void:
	if _dungeon == null:
		return
	var links := _dungeon.doors.filter(_is_door_known)
	var rooms := _dungeon.rooms.filter(func(room: Room) -> bool: return _is_known(room, links))
	_fit(rooms)
	for door: Door in links:
		draw_rect(_square(_view * door.global_position, _cell.y * 0.26), PASSAGE)
	for room: Room in rooms:
		_draw_room(room)
	for door: Door in links:
		if door.locked:
			draw_texture_rect(
				LOCK, _square(_view * door.global_position, _icon_size() * 0.8), false
			)


func chart(dungeon: Dungeon) -> void:
	_dungeon = dungeon
	queue_redraw()


func _is_explored(room: Room) -> bool:
	return room.visited or room == _dungeon.room


func _is_door_known(door: Door) -> bool:
	var ends := [_dungeon.rooms[door.asp_link.from], _dungeon.rooms[door.asp_link.to]]
	return reveals_all or ends.any(_is_explored)


func _is_known(room: Room, known_doors: Array[Door]) -> bool:
	var index := room.asp_placement.index
	return known_doors.any(
		func(door: Door) -> bool: return index in [door.asp_link.from, door.asp_link.to]
	)


func _fit(rooms: Array[Room]) -> void:
	var whole := _dungeon.room.bounds()
	for room: Room in rooms:
		whole = whole.merge(room.bounds())
	var world_cell := _dungeon.cell_size()
	var fill := size / (whole.size / world_cell * largest_cell)
	_cell = largest_cell * minf(1.0, minf(fill.x, fill.y))
	_view = Transform2D(0.0, _cell / world_cell, 0.0, size / 2.0)
	_view = _view.translated_local(-whole.get_center())


func _draw_room(room: Room) -> void:
	var rect := (_view * room.bounds()).grow(-_cell.y * 0.09)
	var color := RoomColors.BY_TYPE[room.type()]
	var box := StyleBoxFlat.new()
	box.bg_color = color.lerp(INK, 0.25 if _is_explored(room) else 0.7)
	box.border_color = Color.WHITE if room == _dungeon.room else color.lerp(INK, 0.25)
	box.set_border_width_all(3 if room == _dungeon.room else 1)
	box.set_corner_radius_all(int(_cell.y * 0.12))
	draw_style_box(box, rect)

	var holds_key := room.pickups().any(func(pickup: Pickup) -> bool: return pickup.is_key)
	var icon: Texture2D = KEY if holds_key else ICONS.get(room.type())
	if icon:
		draw_texture_rect(icon, _square(rect.get_center(), _icon_size()), false)
	elif reveals_all:
		var label := String(room.asp_placement.room_id).replace("_", " ")
		var font_size := int(_cell.y * 0.2)
		var start := Vector2(rect.position.x, rect.get_center().y + font_size * 0.35)
		var font := get_theme_default_font()
		draw_string(font, start, label, HORIZONTAL_ALIGNMENT_CENTER, rect.size.x, font_size)


func _icon_size() -> float:
	return minf(_cell.y * 0.75, 36.0)


func _square(center: Vector2, side: float) -> Rect2:
	return Rect2(center, Vector2.ZERO).grow(side / 2.0)
