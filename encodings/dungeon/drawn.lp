% Lists the doors of each room as they are drawn, however their facts are written.
%
% Takes  room_door(Room, Side), room_door(Room, Offset, Side), room_door(Room, Offset, Side, Kind),
%        and room_optional_door in the same three forms
% Gives  only helpers for other files

#defined room_door/2. #defined room_door/3. #defined room_door/4.
#defined room_optional_door/2. #defined room_optional_door/3. #defined room_optional_door/4.

_written(Room, (0, 0), Side, plain, _required) :- room_door(Room, Side).
_written(Room, Cell, Side, plain, _required) :- room_door(Room, Cell, Side).
_written(Room, Cell, Side, Kind, _required) :- room_door(Room, Cell, Side, Kind).
_written(Room, (0, 0), Side, plain, _optional) :- room_optional_door(Room, Side).
_written(Room, Cell, Side, plain, _optional) :- room_optional_door(Room, Cell, Side).
_written(Room, Cell, Side, Kind, _optional) :- room_optional_door(Room, Cell, Side, Kind).

% A door is known by its cell, with all three numbers, and its side.
_door(Room, ((X, Y, 0), Side), Kind, Need) :- _written(Room, (X, Y), Side, Kind, Need).
_door(Room, ((X, Y, Z), Side), Kind, Need) :- _written(Room, (X, Y, Z), Side, Kind, Need).
_door_at(Cell, Side, (Cell, Side)) :- _door(_, (Cell, Side), _, _).
_door_at((X, Y), Side, ((X, Y, 0), Side)) :- _door(_, ((X, Y, 0), Side), _, _).
