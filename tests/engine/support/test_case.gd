extends Node
## The base of all tests inside Godot. Children of a test are freed after it.

const ROOMS = "res://tests/samples/seventeen_rooms.lp"
## Unsatisfiable, and far too hard to prove so.
const ENDLESS_SEARCH = "1 { in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }."
## Slowed down, so that it meets no size limit first.
const ENDLESS_GROUNDING = "n(1..2000). p(0). p(X + 1) :- p(X), #count { N : n(N), N > X } >= 0."
## Good answers come at once, and the proof of the best never.
const ENDLESS_OPTIMUM = (
	"{ in(P, 1..19) } 1 :- P = 1..20. :- H = 1..19, 2 { in(P, H) }. "
	+ "#maximize { 1, P : in(P, _) }."
)

var checks = 0
var failures = []


func check(condition, what = "expected true"):
	checks += 1
	if not condition:
		failures.append("%s%s" % [what, _caller()])
	return condition


## Equal in type as well as in value.
func check_eq(actual, expected):
	var texts = [var_to_str(actual), var_to_str(expected)]
	var same = typeof(actual) == typeof(expected) and actual == expected
	return check(same, "got %s, expected %s" % texts)


func check_has(text, part):
	return check(part in text, "`%s` is not in `%s`" % [part, text])


## Checks the status of a job, and a part of its message.
func check_fails(job, status, part):
	var result = job.wait()
	check_eq(result.status, status)
	check_has(result.message, part)


## Announces an error or a warning that the next lines must put in Godot's log.
static func expect_in_log(part):
	printerr("EXPECT IN LOG: ", part)


func frames(count):
	for _frame in count:
		await get_tree().process_frame


## A generator in the tree that solves `rules`.
func solver(rules):
	var generator = AspGenerator.new()
	generator.programs = [AspProgram.from_text(rules)]
	add_child(generator)
	return generator


## A sampler in the tree for `rules`.
func sampler(rules):
	var node = GDatalogSampler.new()
	node.programs = [AspProgram.from_text(rules)]
	add_child(node)
	return node


## A generator in the tree with the seventeen sample rooms, and `rules` on top.
func dungeon(rules = ""):
	var generator = solver(rules)
	generator.programs.append(load(ROOMS))
	return generator


## Makes a scene of `root`, and frees that.
func packed(root):
	var scene = PackedScene.new()
	scene.pack(root)
	root.free()
	return scene


## A room of one cell with an optional door on each side, and an empty scene.
func open_room(id, flags = []):
	var room = AspRoom.new()
	room.id = id
	room.flags = flags
	room.scene = packed(Node2D.new())
	for side in ["north", "east", "south", "west"]:
		room.doors.append(AspDoor.create(side, Vector2i.ZERO, &"plain", true))
	return room


## Saves the screen as `picture`.png, and checks that it is not blank.
func screenshot(picture, viewport = get_viewport()):
	await RenderingServer.frame_post_draw
	var image = viewport.get_texture().get_image()
	var path = OS.get_environment("ASP_PCG_PICTURES").path_join(picture + ".png")
	check_eq(image.save_png(path), OK)
	var colors = {}
	for y in range(0, image.get_height(), 7):
		for x in range(0, image.get_width(), 7):
			colors[image.get_pixel(x, y)] = true
	check(colors.size() > (16 if viewport == get_viewport() else 4), "%s is blank" % picture)


func _caller():
	for frame in get_stack():
		if not frame.source.ends_with("test_case.gd"):
			return " (line %d)" % frame.line
	return ""
