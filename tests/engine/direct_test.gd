extends "support/test_case.gd"

const MIXED = '#include "tests/samples/mixed_rooms.lp".'


func test_properties_direct_the_level():
	var generator = _generator()
	generator.lock_count = 2
	generator.distance_bounds = {"boss": Vector2i(8, -1)}
	generator.off_main_path = ["treasure"]
	generator.loop_bounds = Vector2i(1, 1)
	generator.dead_end_bounds = Vector2i(3, 7)
	generator.must_not_adjoin = {"treasure": ["initial", "boss"]}
	generator.pinned_rooms = {Vector2i(6, 6): "entrance", Vector2i(8, 6): ["passage", 1]}
	generator.blocked_cells = [Vector2i(6, 5)]
	var level = (await generator.generate().finished).level
	check_eq(level.start.cell, Vector2i(6, 6))
	check_eq(level.room_at(Vector2i(8, 6)).turns, 1)
	check(level.room_at(Vector2i(6, 5)) == null)
	check(level.rooms_with_flag("boss")[0].distance >= 8)
	check_eq(level.links.size(), level.rooms.size())
	var locks = level.links.filter(func(link): return link.lock > 0)
	check_eq(locks.map(func(link): return link.lock), [1, 2])
	check_eq(level.rooms.filter(func(room): return 2 in room.keys).size(), 1)


func test_an_impossible_level_names_the_properties_in_conflict():
	var generator = dungeon()
	generator.grid_size = Vector2i(4, 4)
	generator.must_adjoin = {"boss": "initial"}
	generator.distance_bounds = {"boss": 3}
	var result = await generator.generate().finished
	check_eq(result.status, "unsatisfiable")
	check_has("\n".join(result.conflict), "must_adjoin: `boss` is linked to `initial`")


func test_regenerate_keeps_the_rooms_outside_the_area():
	var generator = _generator()
	var level = generator.generate().wait().level
	var area = Rect2i(level.start.cell - Vector2i(2, 2), Vector2i(5, 5))
	generator.seed += 1
	var redone = (await generator.regenerate(level, area).finished).level
	check(redone.to_map() != level.to_map())
	for room in level.rooms:
		if not room.cells.any(area.has_point):
			check_eq(redone.room_at(room.cell).room_id, room.room_id)
	check_fails(generator.regenerate(null, area), "error", "is null")


func test_a_grown_floor_takes_its_lock_and_key_from_the_rules():
	var rules = """#include "tests/samples/campus.lp".
		locked(Before, Lair, 1) :- floor_done, flagged(Lair, boss), linked(Before, Lair).
		key(Cell, 1) :- floor_done, start(Cell)."""
	var level = sampler(rules).grow_floor().wait().level
	var locks = level.links.filter(func(link): return link.lock == 1)
	check_eq(locks.map(func(link): return level.rooms[link.to].room_id), [&"lair"])
	check_eq(level.start.keys, PackedInt32Array([1]))


func test_malformed_directions_are_named():
	var generator = _generator()
	generator.pinned_rooms = {"here": "hall"}
	check_fails(generator.generate(), "error", "pinned_rooms: here")
	generator.pinned_rooms = {}
	generator.loop_bounds = Vector2i(3, 1)
	check_fails(generator.generate(), "error", "loop_bounds: the maximum 1")


func _generator():
	var generator = solver(MIXED)
	generator.grid_size = Vector2i(14, 14)
	generator.room_count = 22
	generator.seed = 1
	return generator
