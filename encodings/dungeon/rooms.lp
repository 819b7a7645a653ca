% Works out the shape of each room in each of its poses.
%
% Takes  room(Room), room_cell(Room, Offset), room_rotates(Room),
%        room_door(Room, Side), room_door(Room, Offset, Side), room_door(Room, Offset, Side, Kind),
%        and room_optional_door in the same three forms; and what tiles.lp adds
% Gives  only helpers for layout.lp; names that start with _ are private to the library

#include "sides.lp".

#defined room_cell/2. #defined room_rotates/1.
#defined room_door/2. #defined room_door/3. #defined room_door/4.
#defined room_optional_door/2. #defined room_optional_door/3. #defined room_optional_door/4.

#defined _mirrors/1. #defined _width/3. #defined _slide/3.

% The doors as drawn. Each is known by its cell and its side.
_door(Room, ((0, 0), Side), plain, _required) :- room_door(Room, Side).
_door(Room, (Cell, Side), plain, _required) :- room_door(Room, Cell, Side).
_door(Room, (Cell, Side), Kind, _required) :- room_door(Room, Cell, Side, Kind).
_door(Room, ((0, 0), Side), plain, _optional) :- room_optional_door(Room, Side).
_door(Room, (Cell, Side), plain, _optional) :- room_optional_door(Room, Cell, Side).
_door(Room, (Cell, Side), Kind, _optional) :- room_optional_door(Room, Cell, Side, Kind).
_wide(Room, Door, Width) :- _width(Room, Door, Width).
_wide(Room, Door, 1) :- _door(Room, Door, _, _), not _width(Room, Door, _).

% A pose is 0 to 3 quarter turns about the cell (0, 0), plus 4 if the room is mirrored first.
_turns_on(Room, (0..2; 4..6)) :- room_rotates(Room).
_shape(Room, 0, 0, 0) :- room(Room).
_shape(Room, 0, X, Y) :- room_cell(Room, (X, Y)).
_shape(Room, 4, -X, Y) :- _shape(Room, 0, X, Y), _mirrors(Room).
_shape(Room, Pose + 1, -Y, X) :- _shape(Room, Pose, X, Y), _turns_on(Room, Pose).

% Each place of a door in each pose, by its north-west cell. Its wall runs along (|DY|, |DX|).
_place(Room, 0, X, Y, Side, ((X, Y), Side)) :- _door(Room, ((X, Y), Side), _, _).
_place(Room, 0, X + Step * |DY|, Y + Step * |DX|, Side, ((X, Y), Side)) :-
    _slide(Room, ((X, Y), Side), Cells), Step = 1..Cells, _step(Side, DX, DY).
_place(Room, 4, -X - (Width - 1) * |DY|, Y, Other, Door) :-
    _place(Room, 0, X, Y, Side, Door), _mirrors(Room), _wide(Room, Door, Width),
    _step(Side, DX, DY), _step(Other, -DX, DY).
_place(Room, Pose + 1, -Y - (Width - 1) * |DX|, X, Next, Door) :-
    _place(Room, Pose, X, Y, Side, Door), _turns_on(Room, Pose), _wide(Room, Door, Width),
    _step(Side, DX, _), _clockwise(Side, Next).

% A wall is named by the sum of the two cells beside it, so both sides arrive at the same name.
% No one place of a door that slides is required.
_door_wall(Room, Pose, 2 * X + DX, 2 * Y + DY, Side, Door) :-
    _place(Room, Pose, X, Y, Side, Door), _step(Side, DX, DY).
_shape_door(Room, Pose, U, V, Side, (Kind, Width)) :-
    _door_wall(Room, Pose, U, V, Side, Door), _door(Room, Door, Kind, _), _wide(Room, Door, Width).
_must_open(Room, Pose, U, V) :-
    _door_wall(Room, Pose, U, V, _, Door), _door(Room, Door, _, _required), not _slide(Room, Door, _).
