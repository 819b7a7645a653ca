@tool
extends RefCounted
## The editor's theme, and the colours that stand for flags and door kinds.

const GOLD := Color("f2c14e")
const INK := Color("1b1f27")
const FAULT := Color("ff4fd8")
const NEUTRAL := Color("8e9bb3")
const KNOWN: Dictionary[String, Color] = {
	"initial": Color("6fcf8a"),
	"boss": Color("ef6f6c"),
	"treasure": GOLD,
	"plain": Color("5fd0e8"),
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
