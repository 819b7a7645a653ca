@tool
extends RefCounted
## Covers a footprint with few rectangles. They overlap, so they still have one outline when shrunk.


static func of(cells: Array[Vector2i]) -> Array[Rect2i]:
	var inside := {}
	for cell: Vector2i in cells:
		inside[cell] = true
	var blocks: Array[Rect2i] = []
	for cell: Vector2i in cells:
		for height: int in [1, 2]:
			var block := Rect2i(cell, Vector2i(1, height))
			# Each stretch of one row or of two is grown from its west end.
			var is_first := not _fits(Rect2i(cell + Vector2i.LEFT, block.size), inside)
			if not is_first or not _fits(block, inside):
				continue
			while _fits(Rect2i(block.end.x, cell.y, 1, height), inside):
				block.size.x += 1
			if not blocks.any(func(known: Rect2i) -> bool: return known.encloses(block)):
				blocks.append(_stretched(block, inside))
	return blocks


static func _stretched(block: Rect2i, inside: Dictionary) -> Rect2i:
	while _fits(Rect2i(block.position.x, block.position.y - 1, block.size.x, 1), inside):
		block = block.grow_side(SIDE_TOP, 1)
	while _fits(Rect2i(block.position.x, block.end.y, block.size.x, 1), inside):
		block = block.grow_side(SIDE_BOTTOM, 1)
	return block


static func _fits(block: Rect2i, inside: Dictionary) -> bool:
	for y: int in range(block.position.y, block.end.y):
		for x: int in range(block.position.x, block.end.x):
			if not inside.has(Vector2i(x, y)):
				return false
	return true
