@tool
extends Node
## Keeps a picture of its world behind a generator's sketch, also while a point is being dragged.

signal changed

## A drag tells nobody until it ends, so the sketch is read this often.
const SECONDS := 0.05
## Of the picture's longer side.
const PIXELS := 1024.0
## For a generator whose seed is 0.
const SEED := 1
## Of the parts of a sketch, as they are left alone and as they are selected.
const OPACITIES: Dictionary[String, Array] = {
	"TileMapLayer": [0.0, 0.45], "AspWorldLine": [0.25, 0.5], "AspWorldArea": [0.1, 0.25]
}

var generator: AspWorldGenerator:
	set = _set_generator
## The last one that was made, or null if the sketch has none.
var world: AspWorld
## The error or the warnings of the last job.
var problems := PackedStringArray()
var picture: Sprite2D

var _job: AspJob
var _sketch := 0


func _ready() -> void:
	var clock := Timer.new()
	clock.timeout.connect(_follow)
	add_child(clock)
	clock.start(SECONDS)
	# A file that the rules include may have been saved.
	EditorInterface.get_resource_filesystem().filesystem_changed.connect(_forget)
	EditorInterface.get_selection().selection_changed.connect(_fade.bind(true))


func _exit_tree() -> void:
	generator = null


func is_current() -> bool:
	return _job == null and is_instance_valid(generator) and _sketch == _fingerprint()


func _set_generator(new: AspWorldGenerator) -> void:
	if is_instance_valid(generator) and new == generator:
		return
	_fade(false)
	if is_instance_valid(picture):
		picture.queue_free()
	generator = new
	picture = null
	world = null
	problems = []
	_sketch = 0
	changed.emit()


func _forget() -> void:
	_sketch = 0


func _fingerprint() -> int:
	var rules := generator.programs.map(
		func(program: AspProgram) -> String: return program.source if program else ""
	)
	return hash(
		[
			generator.sketch_text(),
			rules,
			generator.constants,
			generator.seed,
			generator.map_size,
			generator.cell_size
		]
	)


func _follow() -> void:
	if not is_instance_valid(generator) or not generator.is_inside_tree():
		return
	if _job or _sketch == _fingerprint():
		return
	_sketch = _fingerprint()
	var own_seed := generator.seed
	generator.seed = own_seed if own_seed else SEED
	_job = generator.generate()
	generator.seed = own_seed
	_job.finished.connect(_show.bind(generator.get_instance_id()))


func _show(result: AspResult, asker: int) -> void:
	_job = null
	if not is_instance_valid(generator) or generator.get_instance_id() != asker:
		return
	world = result.world
	problems = result.warnings if result.ok else PackedStringArray([result.message])
	if not is_instance_valid(picture):
		picture = Sprite2D.new()
		picture.centered = false
		picture.show_behind_parent = true
		generator.add_child(picture, false, INTERNAL_MODE_FRONT)
	picture.modulate = Color.WHITE if world else Color.DIM_GRAY
	if world:
		var longest := maxi(world.map_size.x, world.map_size.y)
		var image := world.to_image(clampi(roundi(PIXELS / longest), 1, 8))
		picture.texture = ImageTexture.create_from_image(image)
		picture.scale = Vector2.ONE * generator.cell_size * world.map_size.x / image.get_width()
	_fade(true)
	changed.emit()


## Lets the world show through the sketch, in a way that is not saved with the scene.
func _fade(on: bool) -> void:
	if not is_instance_valid(generator):
		return
	var selected := EditorInterface.get_selection().get_selected_nodes()
	for part: CanvasItem in generator.find_children("*", "CanvasItem"):
		if on and part.get_class() in OPACITIES:
			var opacity: float = OPACITIES[part.get_class()][int(part in selected)]
			RenderingServer.canvas_item_set_modulate(
				part.get_canvas_item(), Color(part.modulate, opacity)
			)
		else:
			RenderingServer.canvas_item_set_modulate(part.get_canvas_item(), part.modulate)
