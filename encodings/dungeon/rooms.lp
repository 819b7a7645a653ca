% Works out the shape of each room in each of its turns.
%
% Takes  room(Room), room_cell(Room, Offset), room_rotates(Room),
%        room_door(Room, Side), room_door(Room, Offset, Side), room_door(Room, Offset, Side, Kind),
%        and room_optional_door in the same three forms
% Gives  only helpers for layout.lp; names that start with _ are private to the library

#include "sides.lp".

#defined room_cell/2. #defined room_rotates/1.
#defined room_door/2. #defined room_door/3. #defined room_door/4.
#defined room_optional_door/2. #defined room_optional_door/3. #defined room_optional_door/4.

% The footprint and the doors as drawn.
_shape(Room, 0, 0, 0) :- room(Room).
_shape(Room, 0, X, Y) :- room_cell(Room, (X, Y)).
_drawn(Room, 0, 0, 0, Side, plain, _required) :- room_door(Room, Side).
_drawn(Room, 0, X, Y, Side, plain, _required) :- room_door(Room, (X, Y), Side).
_drawn(Room, 0, X, Y, Side, Kind, _required) :- room_door(Room, (X, Y), Side, Kind).
_drawn(Room, 0, 0, 0, Side, plain, _optional) :- room_optional_door(Room, Side).
_drawn(Room, 0, X, Y, Side, plain, _optional) :- room_optional_door(Room, (X, Y), Side).
_drawn(Room, 0, X, Y, Side, Kind, _optional) :- room_optional_door(Room, (X, Y), Side, Kind).

% The same after each turn about the cell (0, 0).
_shape(Room, Turns + 1, -Y, X) :- _shape(Room, Turns, X, Y), room_rotates(Room), Turns < 3.
_drawn(Room, Turns + 1, -Y, X, Next, Kind, Need) :-
    _drawn(Room, Turns, X, Y, Side, Kind, Need), _clockwise(Side, Next),
    room_rotates(Room), Turns < 3.

% A wall is named by the sum of the two cells beside it, so both sides arrive at the same name.
_shape_door(Room, Turns, 2 * X + DX, 2 * Y + DY, Side, Kind, Need) :-
    _drawn(Room, Turns, X, Y, Side, Kind, Need), _step(Side, DX, DY).
