% A spaceship: modules of several shapes, with hatches for people and ducts for machines.
room(dock; tube; elbow; junction; cabin; lab; mess; cargo; reactor; vent; bridge).
room_rotates(dock; tube; elbow; cabin; lab; mess; cargo; reactor; vent; bridge).
room_door((dock; cabin; bridge), north).
room_cell(tube, (0, 1)). room_door(tube, north). room_door(tube, (0, 1), south).
room_optional_door(tube, (0, 0..1), (east; west)).
room_door(elbow, (north; east)).
room_optional_door(junction, (north; east; south; west)).
room_cell(lab, (1, 0)). room_door(lab, west). room_optional_door(lab, (1, 0), (east; south)).
room_cell(mess, ((1, 0); (0, 1))).
room_optional_door(mess, (1, 0), east; mess, (0, 1), south; mess, (0, 0), (north; west)).
room_cell(cargo, (0..2, 0..1)).
room_optional_door(cargo, (1, 0), north; cargo, (1, 1), south; cargo, (0, 0), west; cargo, (2, 1), east).
room_door(vent, south). room_door(vent, (0, 0), north, duct).
room_cell(reactor, (0..1, 0..1)). room_door(reactor, (0, 0), north, duct).
room_flag(dock, initial). room_flag(bridge, boss). room_flag(cabin, quarters).
room_flag(reactor, power). room_flag(lab, science). room_flag((tube; elbow; junction), corridor).
flag_bounds(boss, 1, 1). room_weight(junction, 3). room_weight(tube, 2).
