@tool
extends RefCounted
## How each setting is shown as rows of fields, and made of them again.

## A LIMIT is a number that may be left out, as -1.
enum AspField { FLAG, ROOM, NODE, NUMBER, LIMIT }

const NO_LIMIT := -1


static func of(node: Object, property: String) -> AspForm:
	match property:
		"flag_bounds", "distance_bounds":
			return BoundsByKey.new(
				"Flag", AspField.FLAG, 1 if property == "flag_bounds" else NO_LIMIT
			)
		"storey_rooms":
			return BoundsByKey.new("Storey", AspField.NUMBER, NO_LIMIT)
		"loop_bounds", "dead_end_bounds", "storey_bounds":
			return Bounds.new()
		"must_adjoin", "must_not_adjoin":
			return Pairs.new("Has a door to" if property == "must_adjoin" else "Has no door to")
		"pinned_rooms", "pinned_nodes":
			var pins: Dictionary = node.get(property)
			var is_high := pins.keys().any(func(cell: Variant) -> bool: return cell is Vector3i)
			return Pins.new(property == "pinned_rooms", is_high or node.get(&"storeys") > 1)
	return Flags.new() if property == "off_main_path" else null


class AspForm:
	## By their captions.
	var columns: Dictionary[String, AspField] = {}
	## The numbers of a new row. It is empty if there is always one row.
	var blank := []

	## An entry that has no such row gives null.
	func rows(_value: Variant) -> Array:
		return []

	func value(_rows: Array) -> Variant:
		return null

	static func is_name(key: Variant) -> bool:
		return key is String or key is StringName


class Bounds:
	extends AspForm

	func _init() -> void:
		columns = {"Min": AspField.NUMBER, "Max": AspField.LIMIT}

	func rows(bounds: Variant) -> Array:
		return [[bounds.x, bounds.y]]

	func value(all: Array) -> Variant:
		return Vector2i(all[0][0], all[0][1])


class BoundsByKey:
	extends AspForm

	func _init(caption: String, key: AspField, most: int) -> void:
		columns = {caption: key, "Min": AspField.NUMBER, "Max": AspField.LIMIT}
		blank = ["" if key == AspField.FLAG else 0, 1, most]

	func rows(table: Variant) -> Array:
		var all := []
		for key: Variant in table:
			var bounds: Variant = Vector2i.ONE * table[key] if table[key] is int else table[key]
			var shown: Variant = str(key) if is_name(key) else key
			var is_valid := bounds is Vector2i and typeof(shown) == typeof(blank[0])
			all.append([shown, bounds.x, bounds.y] if is_valid else null)
		return all

	func value(all: Array) -> Variant:
		var table := {}
		for row: Array in all:
			table[row[0]] = row[1] if row[1] == row[2] else Vector2i(row[1], row[2])
		return table


class Flags:
	extends AspForm

	func _init() -> void:
		columns = {"Flag": AspField.FLAG}
		blank = [""]

	func rows(flags: Variant) -> Array:
		return Array(flags).map(func(flag: String) -> Array: return [flag])

	func value(all: Array) -> Variant:
		var flags := PackedStringArray()
		for row: Array in all:
			if row[0] not in flags:
				flags.append(row[0])
		return flags


class Pairs:
	extends AspForm

	func _init(caption: String) -> void:
		columns = {"Flag": AspField.FLAG, caption: AspField.FLAG}
		blank = ["", ""]

	func rows(table: Variant) -> Array:
		var all := []
		for flag: Variant in table:
			var is_list: bool = table[flag] is Array or table[flag] is PackedStringArray
			for other: Variant in table[flag] if is_list else [table[flag]]:
				all.append([str(flag), str(other)] if is_name(flag) and is_name(other) else null)
		return all

	func value(all: Array) -> Variant:
		var table := {}
		for row: Array in all:
			var others: Array = table.get_or_add(row[0], [])
			if row[1] not in others:
				others.append(row[1])
		for flag: String in table:
			if len(table[flag]) == 1:
				table[flag] = table[flag][0]
		return table


class Pins:
	extends AspForm

	func _init(of_rooms: bool, has_storeys: bool) -> void:
		columns["Room" if of_rooms else "Node"] = AspField.ROOM if of_rooms else AspField.NODE
		blank = [""]
		for axis: String in ["X", "Y", "Storey"] if has_storeys else ["X", "Y"]:
			columns[axis] = AspField.NUMBER
			blank.append(0)
		if of_rooms:
			columns["Turns"] = AspField.LIMIT
			blank.append(NO_LIMIT)

	func rows(table: Variant) -> Array:
		var all := []
		for cell: Variant in table:
			var is_turned: bool = table[cell] is Array and len(table[cell]) == 2
			var pin: Array = table[cell] if is_turned else [table[cell], NO_LIMIT]
			if (
				not (cell is Vector2i or cell is Vector3i)
				or not is_name(pin[0])
				or pin[1] is not int
			):
				all.append(null)
				continue
			var row := [str(pin[0]), cell.x, cell.y]
			row += [cell.z if cell is Vector3i else 0] if "Storey" in columns else []
			all.append(row + ([pin[1]] if "Turns" in columns else []))
		return all

	func value(all: Array) -> Variant:
		var table := {}
		for row: Array in all:
			var is_high: bool = "Storey" in columns and row[3] != 0
			var cell: Variant = (
				Vector3i(row[1], row[2], row[3]) if is_high else Vector2i(row[1], row[2])
			)
			table[cell] = (
				[row[0], row[-1]] if "Turns" in columns and row[-1] != NO_LIMIT else row[0]
			)
		return table
