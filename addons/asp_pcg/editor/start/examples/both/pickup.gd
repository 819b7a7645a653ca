extends Node
## A key or a chest, which the player takes by walking into it.

## The number of the lock that it opens, or 0.
var key := 0


func _on_body_entered(body: Node) -> void:
	if body.is_in_group(&"player"):
		body.keys.append(key)
		queue_free()
