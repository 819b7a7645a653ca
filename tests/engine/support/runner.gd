extends SceneTree
## Runs each `test_` method of the script named after `--`, on a fresh node.


func _initialize():
	var script = load(OS.get_cmdline_user_args()[0])
	if script == null or not script.can_instantiate():
		quit(1)
		return
	await process_frame
	for method in script.get_script_method_list():
		if method.name.begins_with("test_"):
			await _run(script, method.name)
	quit()


func _run(script, method):
	var test = script.new()
	root.add_child(test)
	await test.call(method)
	if test.checks == 0:
		test.failures.append("it checked nothing")
	for failure in test.failures:
		print("FAIL %s: %s" % [method, failure])
	if test.failures.is_empty():
		print("PASS ", method)
	test.queue_free()
	await process_frame
