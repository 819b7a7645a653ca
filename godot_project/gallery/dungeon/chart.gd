class_name DungeonChart
extends Node2D
## Draws a level on a [Board]: its rooms, its doors, and what lies in each room.

const INK := Color("1a1226")
const DOOR := Color("b6abd9")
const PLAIN := Color("5d5193")
const LOCKS: Array[Color] = [Color("ffcf4d"), Color("5ff2d0")]
const COLORS: Dictionary[String, Color] = {
	"initial": Color("4fae72"),
	"boss": Color("d9486a"),
	"shop": Color("4a8fd6"),
	"treasure": Color("c9922f"),
}
const WORDS: Dictionary[String, String] = {"initial": "start", "shop": "shop"}
const ICONS: Dictionary[String, Texture2D] = {
	"boss": preload("res://art/icons/skull.svg"),
	"treasure": preload("res://art/icons/chest.svg"),
	"potion": preload("res://art/icons/potion.svg"),
	"key": preload("res://art/icons/key.svg"),
	"lock": preload("res://art/icons/lock.svg"),
}
const OUTWARD: Dictionary[String, Vector2i] = {
	"north": Vector2i.UP, "east": Vector2i.RIGHT, "south": Vector2i.DOWN, "west": Vector2i.LEFT
}
## The free space on each side of a room.
const GAP := 7.0

var level: AspLevel:
	set(shown):
		level = shown
		queue_redraw()


func _draw() -> void:
	if level == null:
		return
	for link: AspLink in level.links:
		var ends := _ends(link).map(Board.center_of)
		draw_line(ends[0], ends[1], DOOR, 12)
	for room: AspPlacement in level.rooms:
		_draw_room(room)
	for link: AspLink in level.links:
		if link.lock > 0:
			var ends := _ends(link).map(Board.center_of)
			_draw_badge("lock", (ends[0] + ends[1]) / 2, link.lock)


func bounds() -> Rect2i:
	var all := _cells_of(level.start)
	for room: AspPlacement in level.rooms:
		all = all.merge(_cells_of(room))
	return all


## The cells of a shortest way from the start.
func way_to(goal: AspPlacement) -> Array[Vector2i]:
	var way: Array[Vector2i] = []
	var room := goal
	while room.distance > 0:
		for link: AspLink in level.links:
			var other := link.from + link.to - room.index
			if room.index in [link.from, link.to] and level.rooms[other].distance < room.distance:
				var ends := _ends(link)
				if ends[0] not in room.cells:
					ends.reverse()
				way.append_array(ends.filter(func(cell: Vector2i) -> bool: return cell not in way))
				room = level.rooms[other]
				break
	way.reverse()
	return way


func _draw_room(room: AspPlacement) -> void:
	var flag := room.flags[0] if room.flags else ""
	var cells := Rect2(_cells_of(room))
	var box := Rect2(cells.position * Board.TILE, cells.size * Board.TILE).grow(-GAP)
	var style := StyleBoxFlat.new()
	style.bg_color = COLORS.get(flag, PLAIN)
	style.set_corner_radius_all(9)
	draw_style_box(style, box)
	var has_potion := [room.cell] in level.atoms("potion")
	var icon: Texture2D = ICONS.get("potion" if has_potion else flag)
	if icon:
		draw_texture_rect(icon, Rect2(box.get_center() - Vector2(14, 12), Vector2(32, 32)), false)
	_write(
		WORDS.get(flag, ""), box.get_center() + Vector2(-25, 12), 16, HORIZONTAL_ALIGNMENT_CENTER
	)
	_write(str(room.distance), box.position + Vector2(4, 14), 13, HORIZONTAL_ALIGNMENT_LEFT)
	for key: int in room.keys:
		_draw_badge("key", Vector2(box.end.x - 5, box.position.y + 5), key)


func _draw_badge(icon: String, at: Vector2, number: int) -> void:
	draw_circle(at, 14, LOCKS[(number - 1) % LOCKS.size()], true, -1, true)
	draw_circle(at, 11.5, INK, true, -1, true)
	draw_texture_rect(ICONS[icon], Rect2(at - Vector2(10, 10), Vector2(20, 20)), false)


func _write(words: String, at: Vector2, size: int, alignment: HorizontalAlignment) -> void:
	draw_string(ThemeDB.fallback_font, at, words, alignment, 50, size, Color("fff8ea"))


static func _ends(link: AspLink) -> Array:
	return [link.cell, link.cell + OUTWARD[link.side]]


static func _cells_of(room: AspPlacement) -> Rect2i:
	var cells := Rect2i(room.cell, Vector2i.ONE)
	for cell: Vector2i in room.cells:
		cells = cells.merge(Rect2i(cell, Vector2i.ONE))
	return cells
