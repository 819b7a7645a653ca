% Three storeys with stairs, an atrium, ladders and drops. The boss is on top, behind two locks.
% Run: --size 12x12x3 --rooms 60

#include "dungeon/progression.lp".
#include "dungeon/storeys.lp".
#show.

room(gate; chamber; hall; stairs; atrium; ladder; loft; pit; landing; vault; lair).
room_rotates(Room) :- room(Room).
room_optional_door((gate; chamber; ladder; loft; pit; landing), (north; east; south)).
room_optional_door(chamber, west). room_weight(chamber, 6).
room_flag(gate, initial). room_door(gate, west). door_role(gate, west, outside).
room_cell(hall, (1, 0)). room_weight(hall, 2).
room_optional_door(hall, (0, 0), (west; north); hall, (1, 0), (east; south)).

room_cell(stairs, ((1, 0, 0); (0, 0, 1); (1, 0, 1))).
room_door(stairs, (0, 0, 0), west). room_door(stairs, (1, 0, 1), east).
room_cell(atrium, (0..1, 0..1, 0..1)). room_bounds(atrium, 1, 2).
room_optional_door(atrium, (0, 0, 0..1), west; atrium, (1, 1, 0..1), east; atrium, (1, 0, 0..1), north).
room_door(ladder, (0, 0), up, rungs). room_door(loft, (0, 0), down, rungs).
room_door(pit, (0, 0), down, hole). door_role(pit, down, one_way). room_door(landing, (0, 0), up, hole).
room_bounds(pit, 2, #sup).

room_door((vault; lair), west). room_flag(vault, treasure). room_flag(lair, boss).
flag_bounds(boss, 1, 1; treasure, 2, 2).
storey_rooms(0..2, 15, 25).
key_count((iron; brass; gold), 1). key_locks((iron; brass), 1). key_required(iron; brass).
flag_lock(treasure, gold).

%! the gate is on the ground
:- start(Cell), not storey(Cell, 0).
%! the boss is on the top storey
:- flagged(Cell, boss), not storey(Cell, 2).
