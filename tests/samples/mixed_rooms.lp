% Rooms of several shapes, with required and optional doors of two kinds.

room(entrance; chamber; passage; corner; hall; bend; great_hall; antechamber; lair; vault).
room_rotates(passage; corner; hall; bend; antechamber; lair; vault).

room_optional_door((entrance; chamber), (north; east; south; west)).
room_door(passage, (north; south)).
room_door(corner, (north; east)).

room_cell(hall, (1, 0)).
room_door(hall, west).
room_door(hall, (1, 0), east).
room_optional_door(hall, ((0, 0); (1, 0)), (north; south)).

room_cell(bend, ((1, 0); (0, 1))).
room_door(bend, (1, 0), east).
room_door(bend, (0, 1), south).
room_optional_door(bend, (north; west)).

room_cell(great_hall, ((1, 0); (0, 1); (1, 1))).
room_optional_door(great_hall, north).
room_optional_door(great_hall, (1, 0), east).
room_optional_door(great_hall, (1, 1), south).
room_optional_door(great_hall, (0, 1), west).

% The lair is entered only through a gate, which only the antechamber has.
room_door(antechamber, south).
room_door(antechamber, (0, 0), north, gate).
room_cell(lair, ((1, 0); (0, 1); (1, 1))).
room_door(lair, (0, 0), north, gate).
room_door(vault, north).

room_flag(entrance, initial).
room_flag(lair, boss).
room_flag(vault, treasure).
flag_bounds(boss, 1, 1).
flag_bounds(treasure, 2, 3).
room_bounds(great_hall, 1, 3).
room_weight(chamber, 2).
