% What tower_v2.json was made from, on a 6x6x2 grid with 14 rooms.
#include "dungeon/progression.lp".
room(gate; cell; stairs; pit; chasm; bolt; top). room_rotates(Room) :- room(Room).
room_optional_door((gate; cell), (north; east; south)). room_optional_door(cell, (west; up)).
room_flag(gate, initial). room_door(gate, west). door_role(gate, west, outside).
room_cell(stairs, (0, 0, 1)). room_door(stairs, (0, 0, 0), west; stairs, (0, 0, 1), east).
room_door(pit, (west; down)). door_role(pit, down, one_way).
room_door((chasm; bolt), (east; west)). door_needs(chasm, east, dash). door_role(bolt, east, shortcut).
room_door(top, west). room_flag(top, summit). goal_flag(summit).
room_bounds((pit; chasm; bolt; top), 1, 1).
start_key(dash). key_used_up(small). key_count(small, 1). key_locks(small, 1).

%! the summit is upstairs
:- placed(Cell, top), storey(Cell, 0).
