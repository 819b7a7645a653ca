@tool
extends RichTextLabel
## Errors and warnings, each in full. A click on one asks to go there.

signal chosen(problem: AspProblem)

const Look := preload("../look.gd")
const AspProblem := preload("problem.gd")
## More of them than this scroll.
const MAX_LINES := 4.5

var problems: Array[AspProblem] = []:
	set = _set_problems


func _ready() -> void:
	meta_clicked.connect(func(index: int) -> void: chosen.emit(problems[index]))
	resized.connect(_fit, CONNECT_DEFERRED)


func _set_problems(listed: Array[AspProblem]) -> void:
	problems = listed
	visible = not problems.is_empty()
	clear()
	for index: int in problems.size():
		if index > 0:
			newline()
		add_image(problems[index].icon())
		push_meta(index, META_UNDERLINE_ON_HOVER if problems[index].file else META_UNDERLINE_NEVER)
		add_text(" %s" % problems[index])
		pop()
	_fit.call_deferred()


func _fit() -> void:
	var frame := get_theme_stylebox(&"normal").get_minimum_size().y
	custom_minimum_size.y = minf(get_content_height(), Look.em() * 1.5 * MAX_LINES) + frame
