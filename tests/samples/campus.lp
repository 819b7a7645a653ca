% Rooms and rules for growing a floor.

#include "tables/neighbours.lp".

room(lobby; corridor; crossing; classroom; office; library; lair).
room_rotates(corridor; classroom; office; library; lair).
room_door((lobby; crossing), (north; east; south; west)).
room_door(corridor, (north; east; south)).
room_door((classroom; office; lair), north).
room_cell(library, ((1, 0); (0, 1))).
room_door(library, north).
room_door(library, (1, 0), east).

room_flag(lobby, initial).
room_flag((lobby; corridor; crossing), hallway).
room_flag(lair, boss).
flag_bounds(boss, 1, 1).
room_bounds(library, 0, 2).

follows(hallway, hallway, 4).
follows(hallway, (classroom; office; library; none), 2).
follows(library, (office; none), 1).
clusters_around(hallway).
