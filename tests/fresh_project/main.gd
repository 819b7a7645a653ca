extends Node


func _ready():
	var result = await $AspGenerator.generate({"player_hp": 1}).finished
	if not result.ok:
		push_error(result.message)
	elif $AspLevelBuilder2D.build(result.level) and result.level.value("potion") != null:
		print("LEVEL ", $AspLevelBuilder2D.get_child_count(), " ", result.level.to_json())
	get_tree().quit()
