@tool
extends Node
## Finds the editor's controls, works them, and checks what they show.

const SCENE = "res://dungeon.tscn"
## Only ends a test that would hang.
const PATIENCE_MSEC = 30000

var checks = 0
var failures = []
var panel
var window_size = Vector2i(1900, 1060)
var panel_height = 500


func start():
	await frames(10)
	await until(func(): return not EditorInterface.get_resource_filesystem().is_scanning())
	# With no window manager the editor only believes that it fills the screen.
	get_window().position = Vector2i.ZERO
	get_window().size = window_size
	await close_scenes()
	await open_scene(SCENE, "2D")
	panel = EditorInterface.get_base_control().find_child("AspPanel", true, false)
	panel.custom_minimum_size.y = panel_height


func check(condition, what):
	checks += 1
	if not condition:
		failures.append(what)


func check_eq(actual, expected):
	check(actual == expected, "got %s, expected %s" % [actual, expected])


func check_has(text, wanted):
	check(wanted in text, "`%s` is not in `%s`" % [wanted, text])


func frames(count):
	for _frame in count:
		await get_tree().process_frame


func until(condition):
	var deadline = Time.get_ticks_msec() + PATIENCE_MSEC
	while not condition.call():
		if Time.get_ticks_msec() > deadline:
			failures.append("it waited in vain")
			return
		await frames(1)


## Waits until the preview has caught up.
func settle():
	await frames(3)
	await until(func(): return part("Pause").is_stopped() and not part("Runner").is_busy())
	await frames(2)


func open_scene(path, screen):
	EditorInterface.open_scene_from_path(path)
	await frames(5)
	EditorInterface.set_main_screen_editor(screen)
	await frames(2)


func close_scenes():
	EditorInterface.save_all_scenes()
	while EditorInterface.get_edited_scene_root():
		EditorInterface.close_scene()
		await frames(3)


func node(path):
	return EditorInterface.get_edited_scene_root().get_node(path)


func history():
	var manager = EditorInterface.get_editor_undo_redo()
	return manager.get_history_undo_redo(manager.get_object_history_id(node(".")))


## Presses Ctrl+Z, or with Shift to redo.
func undo(shift = false):
	get_viewport().gui_release_focus()
	await shortcut(KEY_Z, shift)


## Presses a key with Ctrl.
func shortcut(keycode, shift = false):
	await tap(keycode, true, shift)


func tap(keycode, control = false, shift = false):
	for pressed in [true, false]:
		var key = InputEventKey.new()
		key.keycode = keycode
		key.command_or_control_autoremap = control
		key.shift_pressed = shift
		key.pressed = pressed
		get_viewport().push_input(key)
	await settle()


func select(path):
	EditorInterface.get_selection().clear()
	EditorInterface.get_selection().add_node(node(path))
	await frames(3)
	await settle()


## The first control of that name in the panel.
func part(title):
	return panel.find_child(title, true, false)


func problems():
	return part("Problems").get_parsed_text()


func page():
	return part("Pages").get_current_tab_control()


## Clicks with the mouse, so that a hidden, covered or disabled control does nothing.
func click(control):
	await drag(control.get_global_rect().get_center())


## Presses the left button at one point of the window, and lets go there or at another.
func drag(from, to = from, double = false):
	for pressed in [true, false]:
		var event = InputEventMouseButton.new()
		event.button_index = MOUSE_BUTTON_LEFT
		event.button_mask = MOUSE_BUTTON_MASK_LEFT if pressed else 0
		event.position = from if pressed else to
		event.pressed = pressed
		event.double_click = double and pressed
		point_at(event.position)
		get_viewport().push_input(event)
	point_at(Vector2.ZERO)
	await frames(2)


func point_at(point):
	var motion = InputEventMouseMotion.new()
	motion.position = point
	get_viewport().push_input(motion)


func press(title):
	await click(part(title))
	await settle()


func choose_mode(caption):
	var mode = part("Mode")
	for index in mode.item_count:
		if mode.get_item_text(index) == caption:
			mode.select(index)
			mode.item_selected.emit(index)
	await settle()


func enter_facts(facts):
	part("Facts").text = facts
	part("Facts").text_submitted.emit(facts)
	await settle()


## Types a line at the end of the open rule file, and returns its index.
func type_line(line):
	var last = page().get_line_count() - 1
	page().insert_text(line + "\n", last, 0)
	await settle()
	return last


## Renames a file or a folder in the FileSystem dock.
func rename(path, title):
	var dock = EditorInterface.get_file_system_dock()
	dock.navigate_to_path(path)
	await frames(5)
	for tree in dock.find_children("*", "Tree", true, false):
		if tree.is_visible_in_tree():
			tree.grab_focus()
	await tap(KEY_F2)
	for field in dock.find_children("*", "LineEdit", true, false):
		if field.is_visible_in_tree() and field.text == path.trim_suffix("/").get_file():
			field.text = title
			field.text_submitted.emit(title)
	await frames(5)
	await until(func(): return not EditorInterface.get_resource_filesystem().is_scanning())
	await settle()


## Types with real key events into what has the focus.
func type(text):
	for letter in text:
		for pressed in [true, false]:
			var key = InputEventKey.new()
			key.keycode = letter.to_upper().unicode_at(0)
			key.unicode = letter.unicode_at(0)
			key.pressed = pressed
			get_viewport().push_input(key)
		await frames(2)
	await settle()


## The inspector's editor of a property, scrolled into view.
func editor_of(property):
	var inspector = EditorInterface.get_inspector()
	for editor in inspector.find_children("*", "EditorProperty", true, false):
		if editor.get_edited_property() == property and not editor.is_queued_for_deletion():
			if editor.get_parent().get_parent().has_method("unfold"):
				editor.get_parent().get_parent().unfold()
			await frames(3)
			inspector.ensure_control_visible(editor)
			await frames(3)
			return editor
	return null


## Chooses from the menu of a button.
func choose(button, caption):
	button.about_to_popup.emit()
	var popup = button.get_popup()
	var index = range(popup.item_count).map(popup.get_item_text).find(caption)
	check(index >= 0 and not popup.is_item_disabled(index), "the menu does not offer " + caption)
	popup.index_pressed.emit(index)
	await settle()


func write_file(path, text):
	FileAccess.open(path, FileAccess.WRITE).store_string(text)


func grab():
	RenderingServer.force_draw()
	return get_viewport().get_texture().get_image()


## Saves the whole editor, or only `area`.
func screenshot(picture, area = null):
	await frames(5)
	var image = grab().get_region(area) if area else grab()
	var path = OS.get_environment("ASP_PCG_PICTURES").path_join(picture + ".png")
	check_eq(image.save_png(path), OK)


## The pixels of the 2D or 3D viewport.
func viewport_pixels():
	await frames(5)
	return grab().get_region(EditorInterface.get_editor_main_screen().get_global_rect()).get_data()
