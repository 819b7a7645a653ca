% A map seen from the side, so south is down. The way to the boss takes three abilities, and some
% holes cannot be climbed again.
% Run: --size 20x12 --rooms 45

#include "dungeon/progression.lp".
#include "dungeon/tiles.lp".
#show.

room(camp; cave; gallery; shaft; pit; chimney; chasm; rubble; lair).
room_mirrors(Room) :- room(Room).
room_flag(camp, initial). room_flag(lair, boss). flag_bounds(boss, 1, 1).
room_optional_door((camp; cave; pit; chimney), (east; west)). room_door(lair, west).
room_optional_door(cave, (0, 0), north, hole). room_weight(cave, 4).
room_cell(gallery, (1, 0)). room_weight(gallery, 2).
room_optional_door(gallery, (0, 0), west; gallery, (1, 0), east). room_optional_door(gallery, (1, 0), north, hole).
room_cell(shaft, (0, 1..2)). room_optional_door(shaft, (0, 0..2), (east; west)). room_weight(shaft, 2).

% A drop, and a climb that only a double jump makes.
room_door(pit, (0, 0), south, hole). door_role(pit, south, one_way). room_bounds(pit, 4, #sup).
room_cell(chimney, (0, -1)). room_door(chimney, (0, -1), east). exit_needs(chimney, (0, -1), east, double_jump).
room_door((chasm; rubble), (east; west)). door_needs(chasm, east, dash). door_needs(rubble, east, bomb).
room_bounds((chimney; chasm; rubble), 2, 4).

ability(double_jump; dash; bomb).
key_count(Ability, 1) :- ability(Ability).
key_required(Ability) :- ability(Ability).
