% Four small keys, each of which opens any one of four doors and is then gone, and a key for the boss.
% Run: --size 10x10 --rooms 36

#include "dungeon/progression.lp".
#show.

room(entry; chamber; hall; vault; lair).
room_rotates(Room) :- room(Room).
room_optional_door((entry; chamber), (north; east; south; west)). room_weight(chamber, 6).
room_cell(hall, (1, 0)). room_optional_door(hall, (0, 0), (west; north); hall, (1, 0), (east; south)).
room_door((vault; lair), west).
room_flag(entry, initial; vault, treasure; lair, boss). flag_bounds(boss, 1, 1; treasure, 2, 3).

key_count(small, 4). key_locks(small, 4). key_used_up(small). key_required(small).
key_count(great, 1). flag_lock(boss, great).
loop_bounds(1, 4).
