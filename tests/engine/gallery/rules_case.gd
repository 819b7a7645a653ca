extends "res://tests/engine/support/test_case.gd"
## The base of the tests that check a library generator. No checker reads the rules.

const STEPS = [Vector2i.UP, Vector2i.RIGHT, Vector2i.DOWN, Vector2i.LEFT]
const SIDES = {
	&"north": Vector2i.UP, &"east": Vector2i.RIGHT, &"south": Vector2i.DOWN, &"west": Vector2i.LEFT
}


func library(path, constants = {}):
	var generator = solver('#include "%s".' % path)
	generator.constants = constants
	return generator


## The results of the seeds from 1 to `count`, each of which must succeed with no warning.
func results(generator, count, facts = {}):
	var found = []
	for number in range(1, count + 1):
		generator.seed = number
		var result = generator.solve(facts).wait()
		if check(result.ok, "seed %d: %s" % [number, result.message]):
			check_eq(result.warnings, PackedStringArray())
			found.append(result)
	return found


## The second argument of each atom, by the first.
func table(result, predicate):
	var values = {}
	for row in result.atoms(predicate):
		check(row[0] not in values, "two of %s(%s, _)" % [predicate, row[0]])
		values[row[0]] = row[1] if row.size() > 1 else true
	return values


## Breadth-first search. `next` gives the states that follow a state.
func distances(starts, next):
	var found = {}
	for start in starts:
		found[start] = 0
	var queue = starts.duplicate()
	for state in queue:
		for other in next.call(state):
			if other not in found:
				found[other] = found[state] + 1
				queue.append(other)
	return found


func around(cell):
	return STEPS.map(func(step): return cell + step)


## Follows route(Cell, Next) from the start, and gives the cells on it.
func route_of(result):
	var next = table(result, "route")
	var cells = [result.value("start")]
	while cells[-1] in next and cells.size() <= next.size():
		cells.append(next[cells[-1]])
	return cells


## No two results are alike, and on average two share at most `share` of the atoms of `predicate`.
func check_varied(found, predicate, share):
	var sets = found.map(func(result): return result.atoms(predicate))
	var overlaps = []
	for first in sets.size():
		for second in first:
			var common = sets[first].filter(func(row): return row in sets[second]).size()
			overlaps.append(float(common) / max(sets[first].size(), sets[second].size()))
	var mean = overlaps.reduce(func(sum, overlap): return sum + overlap) / overlaps.size()
	check(overlaps.max() < 1, "two seeds give the same %s" % predicate)
	check(mean <= share, "seeds share %.2f of %s" % [mean, predicate])
