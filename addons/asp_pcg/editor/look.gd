@tool
extends RefCounted
## The editor's theme, and the colours that stand for flags and door kinds, and what drawings share.

const GOLD := Color("f2c14e")
const INK := Color("1b1f27")
const FAULT := Color("ff4fd8")
const CELL := Color("8ff0b0")
const LIT := Color("ffffff")
const NEUTRAL := Color("8e9bb3")
const NEED := Color("ffc98a")
const ONE_WAY := Color("ff8a3d")
const SHORTCUT := Color("7ff0ff")
const KNOWN: Dictionary[String, Color] = {
	"initial": Color("6fcf8a"),
	"boss": Color("ef6f6c"),
	"treasure": GOLD,
	"corridor": Color("5d6880"),
	"plain": Color("5fd0e8"),
}
## For what a room's tiles and shapes were taken to be.
const PARTS: Dictionary[String, Color] = {
	"floor": Color("6fcf8a", 0.16),
	"wall": Color("4f8dff", 0.4),
	"obstacle": Color("ff5a3c", 0.5),
	"prop": Color("ffd84a", 0.4),
	"air": Color("d8f4ff", 0.14),
}
const PALETTE: Array[Color] = [
	Color("b594f0"),
	Color("62c7c0"),
	Color("f09ac8"),
	Color("6fa8f5"),
	Color("f0a06a"),
	Color("b9c96a"),
	Color("c9b49a"),
]


## The same colour for a name wherever it appears. Names listed in [param among] get different
## colours, as far as the palette goes.
static func color_of(label: String, among: Array[String] = []) -> Color:
	var index := among.find(label) if label in among else label.hash()
	return KNOWN.get(label, PALETTE[index % PALETTE.size()])


## The flags of [param rooms] that take their colours from the palette, in the same order always.
static func palette_flags(rooms: Array) -> Array[String]:
	var flags: Array[String] = []
	for room: Object in rooms.filter(is_instance_valid):
		for flag: String in room.get(&"flags"):
			if flag not in flags and flag not in KNOWN:
				flags.append(flag)
	flags.sort()
	return flags


static func draw_box(canvas: CanvasItem, box: Rect2, fill: Color, rounding: float) -> void:
	var style := StyleBoxFlat.new()
	style.bg_color = fill
	style.set_corner_radius_all(int(rounding))
	var corner := box.position.round()
	canvas.draw_style_box(style, Rect2(corner, box.end.round() - corner))


static func draw_arrow(
	canvas: CanvasItem, at: Vector2, toward: Vector2, tint: Color, radius: float
) -> void:
	var tip := PackedVector2Array([Vector2(1.1, 0), Vector2(-0.7, 0.95), Vector2(-0.7, -0.95)])
	for layer: Array in [[radius + maxf(radius * 0.3, 1.5), INK], [radius, tint]]:
		var size: float = layer[0]
		var fill: Color = layer[1]
		var place := Transform2D(toward.angle(), Vector2.ONE * size, 0, at)
		canvas.draw_colored_polygon(place * tip, fill)


static func draw_words(
	canvas: CanvasItem, words: String, middle: Vector2, size: float, width: float, face := &"bold"
) -> void:
	var start := middle + Vector2(-width / 2, size * 0.36)
	var height := maxi(int(size), 1)
	canvas.draw_string(font(face), start, words, HORIZONTAL_ALIGNMENT_CENTER, width, height, INK)


static func color(name: StringName) -> Color:
	return EditorInterface.get_editor_theme().get_color(name, &"Editor")


static func icon(name: StringName) -> Texture2D:
	return EditorInterface.get_editor_theme().get_icon(name, &"EditorIcons")


static func font(name: StringName = &"main") -> Font:
	return EditorInterface.get_editor_theme().get_font(name, &"EditorFonts")


## The size of the editor's text. Drawings measure in it, and so follow the editor's scale.
static func em() -> int:
	return EditorInterface.get_editor_theme().get_font_size(&"main_size", &"EditorFonts")


## Fits the minimum sizes in a scene, which are written for 100%, to the editor's scale.
static func scale_minimum_sizes(root: Control) -> void:
	for control: Control in root.find_children("*", "Control") + [root]:
		control.custom_minimum_size *= EditorInterface.get_editor_scale()
