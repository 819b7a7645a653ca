extends Node

var level: AspLevel
