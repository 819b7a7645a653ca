#include "dungeon/progression.lp".

room(gate; cell; stairs; pit; chasm; lair).
room_rotates(Room) :- room(Room).
room_optional_door((gate; cell), (north; east; south)).
room_optional_door(cell, west).
room_optional_door(cell, (0, 0), up, hole).
room_cell(stairs, (0, 0, 1)).
room_door(stairs, (0, 0, 0), west; stairs, (0, 0, 1), east).
room_door(pit, (0, 0), down, hole).
room_door((gate; pit; chasm; lair), west; chasm, east).
room_flag(gate, initial; lair, boss; stairs, stairs).
room_bounds((pit; chasm; lair), 1, 1).

door_role(gate, west, outside; pit, down, one_way).
door_needs(chasm, east, dash).
key_count(dash, 1; small, 2). key_locks(small, 2).
key_used_up(small). key_required(dash).
storey_rooms(0..2, 9, 15).
