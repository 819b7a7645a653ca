% The rooms that the switched rules arrange. Any of their doors may stay shut.

room(gate; lair; shop; vault; cave; hall).
room_flag(gate, initial). room_flag(lair, boss). room_flag(shop, shop). room_flag(vault, treasure).
room_optional_door((gate; lair; shop; vault; cave), (north; east; south; west)).
room_weight(cave, 4).

% A hall is two cells long, and may turn.
room_cell(hall, (1, 0)). room_rotates(hall).
room_optional_door(hall, (0, 0), (north; south; west)).
room_optional_door(hall, (1, 0), (north; south; east)).

flag_bounds(boss, 1, 1). flag_bounds(shop, 1, 1). flag_bounds(treasure, 2, 2).
