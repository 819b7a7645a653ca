@tool
extends Control
## Draws a plan as boxes and lines, and tells what lies under a point.

const Look := preload("../look.gd")
## Sizes are in the units of [member AspPlan.positions].
const BOX := Vector2(92, 34)
const HANDLE_RADIUS := 7.0
const TEXT_SIZE := 12.0

## Each node with its flag, and with its position.
var rooms := {}
var positions := {}
var links: Array[Array] = []
## As in [member AspPlan.marks].
var marks: Array[Array] = []
## The flags that take their colours from the palette.
var flags: Array[String] = []
## The name of a node, the index of a link, or null.
var selection: Variant
## The node that lights up together with its room.
var lit := ""
var faulty := PackedStringArray()
## From the plan to this control.
var view := Transform2D()


func _draw() -> void:
	draw_rect(Rect2(Vector2.ZERO, size), Look.color(&"dark_color_2"))
	for index: int in links.size():
		_draw_link(index)
	for node: String in rooms:
		_draw_node(node)
	var held := {}
	for mark: Array in marks:
		if mark[0] == "key" and mark[1] in rooms:
			held.get_or_add(mark[1], []).append(mark[2])
		elif rooms.has_all(mark.slice(1, 3)):
			_draw_door(mark)
	for node: String in held:
		var keys: Array = held[node]
		var above := box_of(node).get_center() - Vector2(0, BOX.y / 2 + 6) * view.x.x
		_draw_tag(", ".join(keys), above, Color.WHITE, 8)


## Brings all nodes into view.
func fit() -> void:
	var bounds := Rect2()
	for place: Vector2 in positions.values():
		var box := Rect2(place - BOX * 0.7, BOX * 1.4)
		bounds = bounds.merge(box) if bounds.has_area() else box
	var scales := size / bounds.size.max(Vector2.ONE)
	var zoom := clampf(minf(scales.x, scales.y), 0.05, EditorInterface.get_editor_scale())
	view = Transform2D(0, Vector2.ONE * zoom, 0, size / 2 - bounds.get_center() * zoom)
	queue_redraw()


func box_of(node: String) -> Rect2:
	var place: Vector2 = positions[node]
	return view * Rect2(place - BOX / 2, BOX)


## The dot that a link is dragged from.
func handle_of(node: String) -> Vector2:
	return Vector2(box_of(node).end.x, box_of(node).get_center().y)


func is_on_handle(node: String, point: Vector2) -> bool:
	return point.distance_to(handle_of(node)) <= HANDLE_RADIUS * 1.5 * view.x.x


## Empty if there is none.
func node_at(point: Vector2) -> String:
	var found := ""
	for node: String in rooms:
		if box_of(node).has_point(point) or is_on_handle(node, point):
			found = node
	return found


## -1 if there is none.
func link_at(point: Vector2) -> int:
	for index: int in links.size():
		var ends := _ends(index)
		if ends:
			var nearest := Geometry2D.get_closest_point_to_segment(point, ends[0], ends[1])
			if point.distance_to(nearest) < Look.em() * 0.6:
				return index
	return -1


func _ends(index: int) -> PackedVector2Array:
	var nodes := links[index].slice(0, 2)
	if not rooms.has_all(nodes):
		return []
	return nodes.map(func(node: String) -> Vector2: return box_of(node).get_center())


func _draw_link(index: int) -> void:
	var ends := _ends(index)
	if ends.is_empty():
		return
	var zoom := view.x.x
	var is_selected: bool = selection is int and selection == index
	var color := Look.color(&"accent_color") if is_selected else Look.NEUTRAL
	if links[index].size() < 4:
		draw_line(ends[0], ends[1], color, 3 * zoom, true)
		return
	draw_dashed_line(ends[0], ends[1], color, 3 * zoom, 5 * zoom, true, true)
	var counts := links[index].slice(2).map(func(count: Variant) -> String: return str(count))
	var words: String = (
		counts[0] if counts[0] == counts[1] else "-".join(counts).replace("--1", "+")
	)
	_draw_tag(words, (ends[0] + ends[1]) / 2, color, 8)


## A lock is a square tag beside its link, and a direction an arrow near its end.
func _draw_door(mark: Array) -> void:
	var zoom := view.x.x
	var from := box_of(str(mark[1])).get_center()
	var to := box_of(str(mark[2])).get_center()
	var toward := from.direction_to(to)
	if mark[0] == "lock":
		var aside := Vector2(0, 17) if absf(toward.x) > 0.7 else toward * -17
		_draw_tag(str(mark[-1]), (from + to) / 2 + aside * zoom, Color.WHITE, 2)
		return
	var edge := (BOX / 2 / toward.abs().max(Vector2.ONE * 0.01)) * zoom
	var at := to - toward * (minf(edge.x, edge.y) + 12 * zoom)
	var color := Look.ONE_WAY if mark[0] == "one_way" else Look.SHORTCUT
	Look.draw_arrow(self, at, toward, color, 8 * zoom)


func _draw_tag(words: String, middle: Vector2, color: Color, rounding: float) -> void:
	var zoom := view.x.x
	var half := Vector2(maxf(14, 6 + words.length() * 3.1), 8) * zoom
	Look.draw_box(self, Rect2(middle - half, half * 2), color, rounding * zoom)
	Look.draw_words(self, words, middle, TEXT_SIZE * 0.85 * zoom, half.x * 2)


func _draw_node(node: String) -> void:
	var box := box_of(node)
	var zoom := view.x.x
	var flag: String = rooms[node]
	if node == lit or node in faulty or selection is String and selection == node:
		var rim := Look.FAULT if node in faulty and node != lit else Look.LIT
		Look.draw_box(self, box.grow(4 * zoom), rim, 10 * zoom)
		Look.draw_box(self, box.grow(1.5 * zoom), Look.INK, 8 * zoom)
	var color := Look.color_of(flag, flags) if flag in flags or flag in Look.KNOWN else Look.NEUTRAL
	Look.draw_box(self, box, color, 7 * zoom)
	var line := Vector2(0, 7 * zoom)
	var width := box.size.x - 12 * zoom
	Look.draw_words(self, node, box.get_center() - line, TEXT_SIZE * zoom, width)
	Look.draw_words(self, flag, box.get_center() + line, TEXT_SIZE * 0.85 * zoom, width, &"main")
	draw_circle(handle_of(node), HANDLE_RADIUS * zoom, Look.INK, true, -1, true)
	draw_circle(handle_of(node), HANDLE_RADIUS * 0.65 * zoom, color, true, -1, true)
