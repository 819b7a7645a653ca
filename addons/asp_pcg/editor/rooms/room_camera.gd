@tool
extends SubViewport
## Takes one small picture of a room's scene.

signal taken(picture: Texture2D)

const Sizing := preload("sizing.gd")
const PIXELS := 128

## By the path of each scene, the time that it was saved and its picture.
static var _kept: Dictionary[String, Array] = {}

var _scene: PackedScene


func _init(scene: PackedScene) -> void:
	_scene = scene
	size = Vector2i.ONE * PIXELS
	transparent_bg = true
	own_world_3d = true
	render_target_update_mode = UPDATE_ALWAYS


func _ready() -> void:
	var room := _scene.instantiate()
	var bounds := Sizing.bounds_of(_scene)
	var span := maxf(maxf(bounds.size.x, bounds.size.y), 0.01)
	if room is Node3D:
		_look_from_above(bounds.get_center(), span)
	else:
		var zoom := PIXELS / span
		canvas_transform = Transform2D(
			0, Vector2.ONE * zoom, 0, size / 2.0 - bounds.get_center() * zoom
		)
	add_child(room)
	# Tiles are drawn a frame after they enter the tree.
	get_tree().create_timer(0.1).timeout.connect(_wait_for_frame)


## The picture of [param scene] as it is saved now, or null if that was not taken yet.
static func kept(scene: PackedScene) -> Texture2D:
	var entry: Array = _kept.get(scene.resource_path, [-1, null])
	return entry[1] if entry[0] == FileAccess.get_modified_time(scene.resource_path) else null


func _look_from_above(middle: Vector2, span: float) -> void:
	var camera := Camera3D.new()
	camera.projection = Camera3D.PROJECTION_ORTHOGONAL
	camera.size = span * 1.1
	camera.far = span * 8
	camera.rotation.x = -1.15
	camera.position = Vector3(middle.x, 0, middle.y) + camera.basis.z * span * 4
	var sun := DirectionalLight3D.new()
	sun.rotation = Vector3(-1.0, 0.5, 0)
	add_child(camera)
	add_child(sun)


func _wait_for_frame() -> void:
	RenderingServer.frame_post_draw.connect(_take, CONNECT_ONE_SHOT)
	# The editor draws only when something changes.
	EditorInterface.get_base_control().queue_redraw()


func _take() -> void:
	var picture := ImageTexture.create_from_image(get_texture().get_image())
	_kept[_scene.resource_path] = [FileAccess.get_modified_time(_scene.resource_path), picture]
	taken.emit(picture)
	queue_free()
