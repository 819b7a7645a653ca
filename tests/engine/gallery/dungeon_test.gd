extends "gallery_case.gd"


func test_every_set_of_switches_gives_a_level_that_obeys_or_names_the_conflict():
	await visit(Tab.DUNGEON, 5)
	var rules = exhibit.rules()
	for switches in 1 << rules.size():
		var on = []
		for index in rules.size():
			rules[index].is_on = switches >> index & 1
			on += [str(rules[index].name)] if rules[index].is_on else []
		var conflicts = "FarBoss" in on and "Compact" in on
		# Each proof takes far longer than a level.
		if conflicts and on.size() not in [2, rules.size()]:
			continue
		exhibit.use_seed(switches + 1)
		await exhibit.settled
		check_eq(part("Failure").visible, conflicts)
		var blamed = (
			rules.filter(func(rule): return rule.is_blamed).map(func(rule): return rule.name)
		)
		check_eq(blamed, [&"FarBoss", &"Compact"] if conflicts else [])
		var holds = _what_holds(part("Chart").level)
		check(conflicts or on.all(func(rule): return holds[rule]), "%s: %s" % [on, holds])


func test_a_switch_regenerates():
	await visit(Tab.DUNGEON, 5)
	part("Switches").get_node("Compact/Switch").button_pressed = true
	await exhibit.settled
	check_has(part("Message").text, "•  No room is more than 6 doors from the start")
	check("res://" not in part("Message").text)


func _what_holds(level):
	var beside = level.rooms.map(func(_room): return [])
	for link in level.links:
		beside[link.from].append(level.rooms[link.to])
		beside[link.to].append(level.rooms[link.from])
	var boss = level.rooms_with_flag("boss")[0]
	var is_dead_end = func(room): return beside[room.index].size() == 1
	var bare = level.rooms.filter(func(room): return is_dead_end.call(room) and not room.flags)
	return {
		"FarBoss": boss.distance >= 8,
		"Treasure": level.rooms_with_flag("treasure").all(is_dead_end),
		"Shop": beside[boss.index].all(func(room): return "shop" in room.flags),
		"Locks": level.links.filter(func(link): return link.lock > 0).size() == 2,
		"Loops": level.links.size() > level.rooms.size(),
		"Potions": bare.all(func(room): return [room.cell] in level.atoms("potion")),
		"Compact": level.rooms.all(func(room): return room.distance <= 6),
	}
