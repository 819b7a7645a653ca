extends Node
## A door that opens as the player comes near. A locked one waits for its key.

## The builder sets this before the door is ready.
var asp_link: AspLink


func _ready() -> void:
	$Leaf/Lock.visible = asp_link != null and asp_link.lock > 0


func _on_body_entered(body: Node) -> void:
	if body.is_in_group(&"player") and (not $Leaf/Lock.visible or asp_link.lock in body.keys):
		queue_free()
