@tool
extends EditorPlugin
## Runs the `test_` methods of the steps in order, in the real editor, and quits.

const STEPS = [
	preload("steps.gd"),
	preload("plan_steps.gd"),
	preload("start_steps.gd"),
	preload("room_steps.gd"),
	preload("kit_steps.gd"),
	preload("inspector_steps.gd"),
	preload("world_steps.gd")
]


func _ready():
	# Importing and exporting start the editor too, with no window.
	if DisplayServer.get_name() != "headless":
		_run()


func _run():
	for script in STEPS:
		var steps = script.new()
		add_child(steps)
		await steps.start()
		await _run_all(steps)
	EditorInterface.save_all_scenes()
	await get_child(0).frames(5)
	# As the window's close button does, so that anything left unsaved would hold the editor open.
	var editor = EditorInterface.get_base_control().get_parent()
	editor.notification.call_deferred(NOTIFICATION_WM_CLOSE_REQUEST)


func _run_all(steps):
	for method in steps.get_script().get_script_method_list():
		if not method.name.begins_with("test_"):
			continue
		steps.checks = 0
		steps.failures = []
		await steps.call(method.name)
		steps.check(steps.checks > 0, "it checked nothing")
		for failure in steps.failures:
			print("FAIL %s: %s" % [method.name, failure])
		if steps.failures.is_empty():
			print("PASS ", method.name)
