class_name Run
extends Node
## One life, from the top floor to death or victory. It asks the rules what happens, and has the
## dungeon carry that out.

signal floor_entered(plan: FloorPlan)
signal restart_requested
signal title_requested

const LAST_DEPTH := 4

## The floor below, which generates while this one is played.
var next: FloorPlan

## Whether play stands still until [member next] is there.
var _waiting := false

@onready var dungeon: Dungeon = $Dungeon
@onready var maker: FloorMaker = $FloorMaker
@onready var tables: Tables = $Tables
@onready var screens: Screens = $Screens


func _ready() -> void:
	screens.hud.watch(dungeon.wizard)
	screens.restart_requested.connect(restart_requested.emit)
	screens.title_requested.connect(title_requested.emit)


func begin(plan: FloorPlan) -> void:
	_order(plan)
	_descend()


func _order(plan: FloorPlan) -> void:
	next = plan
	maker.make(plan)


func _descend() -> void:
	_waiting = not next.done
	if _waiting:
		screens.show_waiting()
	elif next.level == null:
		screens.show_failure(next.message)
	else:
		_enter(next)


func _enter(plan: FloorPlan) -> void:
	dungeon.enter(plan)
	for item: StringName in tables.gifts(plan, dungeon.room, dungeon.wizard):
		dungeon.room.drop(item)
	screens.show_floor(plan)
	if plan.depth < LAST_DEPTH:
		_order(plan.below())
	floor_entered.emit(plan)


func _on_floor_maker_finished(_plan: FloorPlan) -> void:
	if _waiting:
		_descend()


func _on_retry_requested() -> void:
	begin(next.retried())


func _on_room_changed(_room: Room) -> void:
	screens.hud.map.chart(dungeon)


func _on_room_discovered(room: Room) -> void:
	room.summon(tables.encounter(dungeon.plan, room, dungeon.wizard), dungeon.wizard)


func _on_room_cleared(room: Room) -> void:
	for item: StringName in tables.loot(dungeon.plan, room, dungeon.wizard):
		room.drop(item)


func _on_boss_appeared(boss: Boss) -> void:
	screens.hud.watch_boss(boss)


func _on_stairs_taken() -> void:
	if dungeon.plan.depth == LAST_DEPTH:
		screens.show_victory(dungeon.plan)
	else:
		_descend()


func _on_wizard_died() -> void:
	# A moment to see what happened.
	$Mourning.start()


func _on_mourning_timeout() -> void:
	screens.show_death(dungeon.plan)


func _on_overlay_opened() -> void:
	screens.overlay.describe(dungeon, next)
	tables.ask_loot_odds(dungeon.plan, dungeon.room, dungeon.wizard)


func _on_loot_odds_found(odds: Dictionary[StringName, float]) -> void:
	screens.overlay.show_odds(odds)
