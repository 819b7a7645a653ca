class_name PlanDiagram
extends Control
## Draws a plan: as it was drawn in the editor, or with each node at a place of its own.

const INK := Color("1a1226")
const LINE := Color("b4a9e0")
const COLORS: Dictionary[String, Color] = {
	"initial": Color("6fcf8a"),
	"hub": Color("5fc4e0"),
	"shop": Color("5fc4e0"),
	"treasure": Color("ffcf4d"),
	"boss": Color("f0707f"),
}
const BOX := Vector2(78, 24)
const TEXT_SIZE := 14

var plan: AspPlan
## For each node, its place in this control. If empty, the plan's own positions fill it.
var places: Dictionary[String, Vector2] = {}
## The node that the player is in.
var here := ""


func _process(_delta: float) -> void:
	queue_redraw()


func _draw() -> void:
	if plan == null:
		return
	var at := places if places else _own_places()
	for link: Array in plan.links:
		var ends := PackedVector2Array([at[link[0]], at[link[1]]])
		if link.size() > 2:
			draw_dashed_line(ends[0], ends[1], LINE, 3, 5, true, true)
		else:
			draw_line(ends[0], ends[1], LINE, 3, true)
	for node: String in at:
		var box := Rect2(at[node] - BOX / 2, BOX)
		var style := StyleBoxFlat.new()
		style.bg_color = COLORS.get(plan.rooms[node], LINE)
		style.set_corner_radius_all(8)
		style.border_color = Color.WHITE if node == here else INK
		style.set_border_width_all(3 if node == here else 1)
		draw_style_box(style, box.grow(3 if node == here else 0))
		var start := box.position + Vector2(0, (BOX.y + TEXT_SIZE * 0.7) / 2)
		var font := get_theme_default_font()
		draw_string(font, start, node, HORIZONTAL_ALIGNMENT_CENTER, BOX.x, TEXT_SIZE, INK)


func _own_places() -> Dictionary[String, Vector2]:
	var bounds := Rect2()
	for place: Vector2 in plan.positions.values():
		bounds = bounds.expand(place)
	var own: Dictionary[String, Vector2] = {}
	for node: String in plan.positions:
		var place: Vector2 = plan.positions[node]
		own[node] = BOX * 0.6 + (place - bounds.position) / bounds.size * (size - BOX * 1.2)
	return own
