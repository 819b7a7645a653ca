@tool
extends RefCounted
## What a door marker of either dimension shows: a direction, a colour and a caption.

const Baker := preload("../baker.gd")
const Look := preload("../look.gd")
const OUTWARD: Dictionary[String, Vector2] = {
	"north": Vector2.UP, "east": Vector2.RIGHT, "south": Vector2.DOWN, "west": Vector2.LEFT
}
## Pairs of points: a threshold, and an arrow that leaves it along +X.
const STROKES: Array[Vector2] = [
	Vector2(0, -0.6),
	Vector2(0, 0.6),
	Vector2(0, 0),
	Vector2(1, 0),
	Vector2(1, 0),
	Vector2(0.65, -0.3),
	Vector2(1, 0),
	Vector2(0.65, 0.3),
]

## A square, for a hatch.
const HATCH_STROKES: Array[Vector2] = [
	Vector2(-0.4, -0.4),
	Vector2(0.4, -0.4),
	Vector2(0.4, -0.4),
	Vector2(0.4, 0.4),
	Vector2(0.4, 0.4),
	Vector2(-0.4, 0.4),
	Vector2(-0.4, 0.4),
	Vector2(-0.4, -0.4),
]

## The way out of the room, seen from above. It is zero for a hatch.
var outward: Vector2
var color: Color
var caption: String
## Half of the stretch of wall that the door may take up.
var reach := Vector2.ZERO

## One cell along the wall.
var _along: Vector2


## [param to_scene] leads from the room's cells to its scene.
func _init(marker: Node, is_wrong: bool, to_scene: Transform2D) -> void:
	var side: String = marker.get(&"side")
	var kind: String = marker.get(&"kind")
	if kind.is_empty():
		kind = "plain"
	var out: Vector2 = OUTWARD.get(side, Vector2.ZERO)
	outward = to_scene.basis_xform(out).normalized()
	color = Look.FAULT if is_wrong else Look.color_of(kind)
	caption = side if kind == "plain" else "%s: %s" % [side, kind]
	if marker.get(&"optional"):
		caption += " (optional)"
	var storey: int = marker.get(&"storey")
	var role: String = marker.get(&"role")
	var needs: PackedStringArray = marker.get(&"needs") + marker.get(&"exit_needs")
	caption += (", storey %d" % storey if storey else "") + (", " + role if role != "none" else "")
	caption += ", needs " + " and ".join(needs) if needs else ""
	var width: int = marker.get(&"width")
	var slide: int = marker.get(&"slide")
	caption += (
		(", %d wide" % width if width != 1 else "") + (", slides %d" % slide if slide else "")
	)
	_along = to_scene.basis_xform(out.orthogonal())
	if width + slide > 1:
		reach = _along * (width + slide) / 2


## The markers of [param type] that can be edited in the open scene.
static func markers(type: String) -> Array[Node]:
	var root := EditorInterface.get_edited_scene_root()
	if root == null:
		return []
	return root.find_children("*", type).filter(
		func(marker: Node) -> bool:
			var is_editable := marker.owner == root or root.is_editable_instance(marker.owner)
			return is_editable and not is_baked(marker)
	)


## The signs of a whole level would hide it.
static func is_baked(marker: Node) -> bool:
	return marker.owner != null and marker.owner.has_meta(Baker.BUILT)


## Pairs of points that draw the sign, one unit long.
func strokes() -> PackedVector2Array:
	if outward == Vector2.ZERO:
		return PackedVector2Array(HATCH_STROKES)
	return Transform2D(outward, _along.normalized(), Vector2.ZERO) * PackedVector2Array(STROKES)
