class_name Tables
extends Node
## Asks the rules for enemies, loot and gifts. It states facts and reads answers, and decides
## nothing.

signal loot_odds_found(odds: Dictionary[StringName, float])

## Each room has draw indices of its own, so its rolls do not depend on the order of visits.
const DRAWS_PER_ROOM := 100

@onready var _enemies: GDatalogSampler = $Enemies
@onready var _loot: GDatalogSampler = $Loot
@onready var _arrival: GDatalogSampler = $Arrival


## One draw for each spawner, which sees the draws before it.
func encounter(plan: FloorPlan, room: Room, wizard: Wizard) -> Encounter:
	var found := Encounter.new()
	var facts := _facts(plan, room, wizard)
	facts["enemy_seen"] = []
	for spawner: int in room.enemy_spawners.size():
		var roll := _roll(_enemies, facts, plan, room, spawner)
		if not roll.ok or roll.value("enemy") == &"none":
			continue
		facts["enemy_seen"].append([spawner, roll.value("enemy")])
		found.enemies[spawner] = roll.value("enemy")
		found.health = roll.value("health_percent") / 100.0
		found.pace = roll.value("pace_percent") / 100.0
		found.boss_attacks = _names(roll, "boss_attack")
	return found


func loot(plan: FloorPlan, room: Room, wizard: Wizard) -> Array[StringName]:
	return _names(_roll(_loot, _facts(plan, room, wizard), plan, room), "drop")


## What lies in the first room of a floor.
func gifts(plan: FloorPlan, room: Room, wizard: Wizard) -> Array[StringName]:
	return _names(_roll(_arrival, _facts(plan, room, wizard), plan, room), "drop")


## The answer comes by [signal loot_odds_found].
func ask_loot_odds(plan: FloorPlan, room: Room, wizard: Wizard) -> void:
	_loot.analyze(_facts(plan, room, wizard)).finished.connect(_on_loot_analyzed)


func _roll(
	sampler: GDatalogSampler, facts: Dictionary, plan: FloorPlan, room: Room, draw := 0
) -> AspResult:
	sampler.seed = plan.floor_seed()
	sampler.draw_index = room.asp_placement.index * DRAWS_PER_ROOM + draw
	var result := sampler.sample_now(facts)
	if not result.ok:
		push_error(result.message)
	return result


func _facts(plan: FloorPlan, room: Room, wizard: Wizard) -> Dictionary:
	var stats: Array[Array] = [[&"hp", wizard.hp]]
	var ranges: Array[Array] = [[&"hp", 1, wizard.max_hp]]
	for stat: StringName in wizard.levels:
		stats.append([stat, wizard.levels[stat]])
		ranges.append([stat, 0, Wizard.MAX_LEVEL])
	return {
		"depth": plan.depth,
		"room_type": room.type(),
		"player_stat": stats,
		"stat_range": ranges,
	}


func _names(result: AspResult, predicate: String) -> Array[StringName]:
	var names: Array[StringName] = []
	for row: Array in result.atoms(predicate):
		names.append(row[0])
	return names


func _on_loot_analyzed(result: AspResult) -> void:
	if not result.ok:
		push_error(result.message)
		return
	var odds: Dictionary[StringName, float] = {}
	odds.assign(result.analysis.odds("collectible"))
	loot_odds_found.emit(odds)
