extends MainLoop
## With no tree there are no signals, but `wait()` works and the exit is clean.

const TestCase = preload("../support/test_case.gd")

var _frames = 0


func _initialize():
	TestCase.expect_in_log("the main loop is no SceneTree")
	var generator = AspGenerator.new()
	generator.programs = [AspProgram.from_text("a.")]
	var job = generator.solve()
	job.finished.connect(func(_result): print("FAIL a signal fired"))
	print("PASS waiting" if job.wait().status == "ok" else "FAIL waiting")
	generator.free()


func _process(_delta):
	_frames += 1
	return _frames > 3
