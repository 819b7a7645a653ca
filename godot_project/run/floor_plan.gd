class_name FloorPlan
extends RefCounted
## One floor of a run: what was asked for and, once [member done], what came of it.

enum Mode { SOLVED, GROWN }

var mode: Mode
## Any text. The same text gives the same floors.
var run_seed: String
## 1 for the top floor.
var depth: int
## Counts retries, each of which needs a seed of its own to end differently.
var attempt: int

var done := false
## Null if generation failed, and then [member message] says why.
var level: AspLevel
var message := ""
## The rules that it obeys, in words.
var rules := PackedStringArray()
## Time spent in the background.
var seconds := 0.0
## How likely the draws of a grown floor were, as a natural logarithm.
var log_probability := 0.0


func _init(of_mode: Mode, of_seed: String, at_depth := 1, on_attempt := 0) -> void:
	mode = of_mode
	run_seed = of_seed
	depth = at_depth
	attempt = on_attempt


static func rooms_at(a_depth: int) -> int:
	return 6 + 2 * a_depth


## The seed for the addon. It is never 0, which would ask for a fresh one.
func floor_seed() -> int:
	return ("%s/%d/%d" % [run_seed, depth, attempt]).hash() + 1


func below() -> FloorPlan:
	return FloorPlan.new(mode, run_seed, depth + 1)


func retried() -> FloorPlan:
	return FloorPlan.new(mode, run_seed, depth, attempt + 1)
