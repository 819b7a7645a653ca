class_name TowerBars
extends StaticBody3D
## A locked door or a shortcut in the tower. It is drawn to be passed northward.

const COLORS: Dictionary[StringName, Color] = {
	&"iron": Color("7fd8ff"), &"gold": Color("f2c14e"), &"": Color("7be09a")
}

## The builder sets it.
var asp_link: AspLink
var is_open := false


func _ready() -> void:
	var paint := StandardMaterial3D.new()
	paint.albedo_color = COLORS.get(asp_link.key_name if asp_link else &"", Color.WHITE)
	for bar: MeshInstance3D in find_children("*", "MeshInstance3D"):
		bar.material_override = paint


## Why it stays shut for somebody at [param point] with [param keys], or nothing.
func refusal(point: Vector3, keys: PackedStringArray) -> String:
	if asp_link.shortcut and to_local(point).z < 0:
		return "These bars open from the other side."
	if asp_link.lock > 0 and str(asp_link.key_name) not in keys:
		return "These bars need the %s key." % asp_link.key_name
	return ""


func open() -> void:
	is_open = true
	collision_layer = 0
	create_tween().tween_property(self, "scale:y", 0.04, 0.2)
