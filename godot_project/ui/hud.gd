class_name Hud
extends Control
## Health, upgrades, keys, the minimap and the boss's health.

const FLOOR_NAMES: Array[String] = [
	"The Wick Cellars", "The Dripping Halls", "The Smoke Vaults", "The Last Dark"
]
## How near the wizard comes, in pixels, before a plate fades to show what is under it.
const NEAR := 44.0
const FADED := 0.25

var _wizard: Wizard

@onready var map: FloorMap = %Map


func _process(delta: float) -> void:
	if _wizard == null:
		return
	var wizard := _wizard.get_global_transform_with_canvas().origin
	for plate: Control in [$Health, $Upgrades, $Minimap]:
		var is_over := plate.get_global_rect().grow(NEAR).has_point(wizard)
		plate.modulate.a = move_toward(plate.modulate.a, FADED if is_over else 1.0, delta * 5)


func watch(wizard: Wizard) -> void:
	_wizard = wizard
	wizard.hp_changed.connect(_refresh)
	wizard.inventory_changed.connect(_refresh)
	wizard.hurt.connect($Wound/Animation.play.bind(&"flash"))
	_refresh()


func watch_boss(boss: Boss) -> void:
	%BossBar.max_value = boss.max_hp
	%BossBar.value = boss.hp
	%BossBar.show()
	boss.hp_changed.connect(func() -> void: %BossBar.value = boss.hp)
	boss.died.connect(%BossBar.hide)


func announce(plan: FloorPlan) -> void:
	%Depth.text = "Floor %d" % plan.depth
	%FloorName.text = FLOOR_NAMES[plan.depth - 1]
	$Arrival/Animation.stop()
	$Arrival/Animation.play(&"arrive")
	$Arrival/Sound.play()


func _refresh() -> void:
	%Hearts.value = _wizard.hp
	%Key.visible = _wizard.keys > 0
	for stat: StringName in _wizard.levels:
		%Stats.get_node(stat.to_pascal_case() + "/Level").text = str(_wizard.levels[stat] + 1)
	map.queue_redraw()
