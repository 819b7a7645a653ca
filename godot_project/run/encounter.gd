class_name Encounter
extends RefCounted
## What the rules put in a room.

## The kind of enemy at each spawner that has one, by the spawner's index.
var enemies: Dictionary[int, StringName] = {}
## Factors on the enemies' health and speed.
var health := 1.0
var pace := 1.0
var boss_attacks: Array[StringName] = []
