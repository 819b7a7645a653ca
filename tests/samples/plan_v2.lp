% What level_v2.json was made from.
#include "dungeon/plan.lp".
room(hall). room_cell(hall, (0..3, 0..2)). room_mirrors(hall).
room_optional_door(hall, (3, 0), east). door_slide(hall, (3, 0), east, 1).
room(tube). room_cell(tube, (0..1, 0..1)). room_flag(tube, corridor).
room_door(tube, (0, 0), west; tube, (1, 0), east).
door_width(plain, 2).
plan_room(pair, (gate; "Lair"), hall). plan_passage(pair, gate, "Lair", 2, 2).
