extends Exhibit
## A dungeon beside its rules, each of which can be switched.

@export var rooms: AspProgram

@onready var _chart: DungeonChart = %Chart


func _ready() -> void:
	for rule: RuleSwitch in rules():
		rule.switched.connect(generate)
	super()


func rules() -> Array[Node]:
	return %Switches.get_children()


func _generate() -> void:
	var programs: Array[AspProgram] = [rooms]
	for rule: RuleSwitch in rules():
		rule.is_blamed = false
		if rule.is_on:
			programs.append(rule.program)
	generator.programs = programs
	generator.room_count = generator.constants.size
	_follow(generator.generate(), _show)


func _show(result: AspResult) -> void:
	var level := result.level
	_chart.level = level
	%Board.fit(_chart.bounds())
	%Solution.cells = _chart.way_to(level.rooms_with_flag("boss")[0])
	say("Each number counts the doors from the start.")
	_settle()


func _fail(result: AspResult) -> void:
	for rule: RuleSwitch in rules():
		rule.is_blamed = rule.program.resource_path in "\n".join(result.conflict)
	super(result)
	say("Switch one of the red rules off.")
