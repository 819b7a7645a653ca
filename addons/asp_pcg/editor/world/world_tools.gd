@tool
extends Node
## The 2D viewport's World menu: it adds to a sketch, and bakes its world.

const Baker := preload("../baker.gd")
const Parts := preload("../../world/parts.gd")
const AspWorldPreview := preload("world_preview.gd")
const Undoable := preload("../undoable.gd")
const ECOTOPES := "res://addons/asp_pcg/world/ecotopes.tres"
## The cells along a side of a painted tile.
const SQUARE := 8
const TOOLBAR := EditorPlugin.CONTAINER_CANVAS_EDITOR_MENU
## The colour of each new feature, and its points in percent of the map.
const FEATURES: Dictionary[String, Array] = {
	"river": [Color("2f7fe0"), [Vector2(62, 8), Vector2(50, 48), Vector2(40, 92)]],
	"road": [Color("e08a2f"), [Vector2(6, 44), Vector2(38, 54), Vector2(94, 60)]],
	"lake": [Color("2fc0e0"), [Vector2(12, 70), Vector2(28, 68), Vector2(30, 86), Vector2(14, 88)]],
	"forest": [Color("2f9a3f"), [Vector2(8, 8), Vector2(46, 6), Vector2(42, 36), Vector2(10, 34)]],
	"city": [Color("e0605f"), [Vector2(38, 40), Vector2(68, 40), Vector2(70, 70), Vector2(36, 70)]],
}

var preview := AspWorldPreview.new()
var menu := MenuButton.new()

var _actions: Dictionary[String, Callable] = {"Add Ecotopes": _add_ecotopes}

@onready var _plugin: EditorPlugin = get_parent()


func _ready() -> void:
	name = "AspWorldTools"
	for type: String in FEATURES:
		_actions["Add " + type.capitalize()] = _add_feature.bind(type)
	_actions["New Seed"] = _new_seed
	_actions["Bake as Tiles"] = _bake.bind(AspWorldBuilder2D)
	_actions["Bake as 3D Terrain"] = _bake.bind(AspWorldBuilder3D)
	menu.name = "World"
	menu.text = "World"
	for caption: String in _actions:
		menu.get_popup().add_item(caption)
	menu.get_popup().index_pressed.connect(
		func(index: int) -> void: _actions.values()[index].call()
	)
	_plugin.add_control_to_container(TOOLBAR, menu)
	add_child(preview)
	preview.changed.connect(_plugin.update_overlays)
	EditorInterface.get_selection().selection_changed.connect(refresh)
	refresh()


func _exit_tree() -> void:
	_plugin.remove_control_from_container(TOOLBAR, menu)
	menu.free()


## Turns to the generator of the selected node, or else to any in the open scene.
func refresh() -> void:
	var root := EditorInterface.get_edited_scene_root()
	var found: Array = [root] + root.find_children("*", "AspWorldGenerator") if root else []
	found = found.filter(func(node: Node) -> bool: return node is AspWorldGenerator)
	var chosen: AspWorldGenerator = found[0] if found else null
	if is_instance_valid(preview.generator) and preview.generator in found:
		chosen = preview.generator
	for generator: AspWorldGenerator in found:
		for node: Node in EditorInterface.get_selection().get_selected_nodes():
			if generator == node or generator.is_ancestor_of(node):
				chosen = generator
	preview.generator = chosen
	menu.visible = chosen != null


func _add_ecotopes() -> void:
	var layer := TileMapLayer.new()
	layer.name = "Ecotopes"
	layer.tile_set = load(ECOTOPES)
	layer.scale = Vector2.ONE * preview.generator.cell_size * SQUARE / layer.tile_set.tile_size.x
	_add(layer)


func _add_feature(type: String) -> void:
	var extent := Vector2(preview.generator.map_size) * preview.generator.cell_size
	var percents: Array = FEATURES[type][1]
	var points := percents.map(
		func(point: Vector2) -> Vector2: return (point * extent / 100).round()
	)
	var is_line := type in ["river", "road"]
	var node: Node2D = ClassDB.instantiate(&"AspWorldLine" if is_line else &"AspWorldArea")
	node.name = type.capitalize()
	node.set(&"feature_type", type)
	node.set(&"points" if is_line else &"polygon", PackedVector2Array(points))
	node.set(&"default_color" if is_line else &"color", FEATURES[type][0])
	node.set(&"width", preview.generator.cell_size)
	_add(node)


func _add(node: Node) -> void:
	Undoable.change("Add " + node.name, [], [node], preview.generator)
	EditorInterface.get_selection().clear()
	EditorInterface.get_selection().add_node(node)


func _new_seed() -> void:
	Undoable.change("New Seed", [[preview.generator, &"seed", randi_range(1, 99999)]])


## Uses the scene's first builder of that kind, and adds one if there is none.
func _bake(kind: Script) -> void:
	if preview.world == null or not preview.is_current():
		Undoable.refuse(
			"There is no world to bake yet." if preview.world else "\n".join(preview.problems)
		)
		return
	var root := EditorInterface.get_edited_scene_root()
	var builders := ([root] + root.find_children("*")).filter(
		func(node: Node) -> bool: return node.get_script() == kind and root in [node, node.owner]
	)
	if builders.is_empty() and root == preview.generator:
		Undoable.refuse(
			"The sketch is hidden in the game with all below it. Put it under another root."
		)
		return
	var builder: Node = builders[0] if builders else kind.call(&"new")
	if builders.is_empty():
		builder.name = kind.get_global_name()
		Undoable.change("Add Builder", [], [builder])
	var parts := Parts.of(builder, preview.world)
	Baker.put("Bake World", builder, parts, Parts.WORLD, preview.world)
