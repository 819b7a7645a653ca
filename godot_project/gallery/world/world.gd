extends Exhibit
## A world in six steps of sketching, as a map, as tiles or in 3D.

enum Look { MAP, TILES, TERRAIN }

const STEPS: Array[String] = [
	"Painted ecotopes become a landscape.",
	"Forests grow what suits their ground.",
	"A river carves its bed, and the forest yields.",
	"A road crosses it on a bridge.",
	"A town forms around the river.",
	"The road is led through the town, which makes way.",
]
const MAP_SCALE := 6

var world: AspWorld

## Whether a point has moved since the running job read the sketch.
var _is_behind := false

@onready var sketch: AspWorldGenerator = %Sketch
@onready var _camera: Camera3D = %Diorama.get_node("Viewport/Pivot/Camera")


func _ready() -> void:
	%Solution.sketch = sketch
	%Solution.to_screen = _to_screen
	%Solution.to_map = _to_map
	show_solution(true)
	super()


func _generate() -> void:
	var step: int = generator.constants.sketch_step
	for feature: Node in sketch.get_children() + $Aside.get_children():
		var steps: Vector2i = feature.get_meta(&"steps", Vector2i(1, STEPS.size()))
		var parent: Node = sketch if step >= steps.x and step <= steps.y else $Aside
		if feature.get_parent() != parent:
			feature.reparent(parent, false)
	sketch.seed = generator.seed
	sketch.time_limit = generator.time_limit
	_is_behind = false
	_follow(sketch.generate(), _show)


func _show(result: AspResult) -> void:
	world = result.world
	_build()
	say(STEPS[generator.constants.sketch_step - 1] + " Drag a point.")
	_settle()


func _build() -> void:
	var look: Look = %Look.selected
	%Map.visible = look == Look.MAP
	%Tiles.visible = look == Look.TILES
	%Diorama.visible = look == Look.TERRAIN
	match look:
		Look.MAP:
			%Map.texture = ImageTexture.create_from_image(world.to_image(MAP_SCALE))
		Look.TILES:
			%Tiles.build(world)
		Look.TERRAIN:
			%Terrain.build(world)
	_fit()


func _fit() -> void:
	if sketch == null:
		return
	var room: Vector2 = %Solution.get_parent().size
	var ratios := room / Vector2(sketch.map_size)
	# Tiles need to be seen from nearer.
	var cell := minf(ratios.x, ratios.y) * (1.8 if %Look.selected == Look.TILES else 1.0)
	%Map.position = (room - Vector2(sketch.map_size) * cell) / 2
	%Map.scale = Vector2.ONE * cell / MAP_SCALE
	%Tiles.position = %Map.position
	%Tiles.scale = Vector2.ONE * cell / 16


## [param point] is in cells.
func _to_screen(point: Vector2) -> Vector2:
	if %Look.selected == Look.TERRAIN:
		return _camera.unproject_position(%Terrain.cell_center(Vector2i(point)))
	return %Map.transform * (point * MAP_SCALE)


func _to_map(pixel: Vector2) -> Vector2:
	if %Look.selected != Look.TERRAIN:
		return %Map.transform.affine_inverse() * pixel / MAP_SCALE
	# Down the ray in steps of a cell, until it is under the ground.
	var size: float = %Terrain.cell_size
	var spot: Vector3 = _camera.project_ray_origin(pixel) / size
	var step: Vector3 = _camera.project_ray_normal(pixel)
	for _count: int in 2000:
		if spot.y * size <= %Terrain.cell_center(Vector2i(floori(spot.x), floori(spot.z))).y:
			break
		spot += step
	return Vector2(spot.x, spot.z)


func _on_point_moved() -> void:
	_is_behind = true
	if _job == null:
		generate()


func _on_job_finished(result: AspResult) -> void:
	super(result)
	if _is_behind:
		generate()


func _on_look_selected(_index: int) -> void:
	var extent := Vector3(sketch.map_size.x, 0, sketch.map_size.y)
	%Diorama.frame(AABB(Vector3.ZERO, extent * %Terrain.cell_size), Vector3(-1, 0, 1))
	if world:
		_build()


func _on_replay_pressed() -> void:
	%Parameters.get_node("Step/Slider").value = 1
	$Pace.start()


func _on_pace_timeout() -> void:
	var slider: Slider = %Parameters.get_node("Step/Slider")
	slider.value += 1
	if slider.value == slider.max_value:
		$Pace.stop()
