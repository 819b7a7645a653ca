% Works out the shape of each room in each of its poses.
%
% Takes  room(Room), room_cell(Room, Offset), room_rotates(Room), the doors of drawn.lp,
%        and what tiles.lp and roles.lp add
% Gives  only helpers for layout.lp; names that start with _ are private to the library

#include "drawn.lp".
#include "sides.lp".

#defined room_cell/2. #defined room_rotates/1.
#defined _mirrors/1. #defined _width/3. #defined _slide/3. #defined _leads_outside/2. #defined _skipped/3.

_wide(Room, Door, Width) :- _width(Room, Door, Width).
_wide(Room, Door, 1) :- _door(Room, Door, _, _), not _width(Room, Door, _).

% A pose is 0 to 3 quarter turns about the cell (0, 0), plus 4 if the room is mirrored first.
_turns_on(Room, (0..2; 4..6)) :- room_rotates(Room).
_shape(Room, 0, 0, 0, 0) :- room(Room).
_shape(Room, 0, X, Y, 0) :- room_cell(Room, (X, Y)).
_shape(Room, 0, X, Y, Z) :- room_cell(Room, (X, Y, Z)).
_shape(Room, 4, -X, Y, Z) :- _shape(Room, 0, X, Y, Z), _mirrors(Room).
_shape(Room, Pose + 1, -Y, X, Z) :- _shape(Room, Pose, X, Y, Z), _turns_on(Room, Pose).

% Each place of a door in each pose, by its north-west cell. Its wall runs along (|DY|, |DX|).
_place(Room, 0, X, Y, Z, Side, ((X, Y, Z), Side)) :-
    _door(Room, ((X, Y, Z), Side), _, _), not _skipped(Room, (X, Y, Z), Side).
_place(Room, 0, X + Step * |DY|, Y + Step * |DX|, Z, Side, ((X, Y, Z), Side)) :-
    _slide(Room, ((X, Y, Z), Side), Cells), Step = 1..Cells, _step(Side, DX, DY, _),
    not _skipped(Room, (X + Step * |DY|, Y + Step * |DX|, Z), Side).
_place(Room, 4, -X - (Width - 1) * |DY|, Y, Z, Other, Door) :-
    _place(Room, 0, X, Y, Z, Side, Door), _mirrors(Room), _wide(Room, Door, Width),
    _step(Side, DX, DY, DZ), _step(Other, -DX, DY, DZ).
_place(Room, Pose + 1, -Y - (Width - 1) * |DX|, X, Z, Next, Door) :-
    _place(Room, Pose, X, Y, Z, Side, Door), _turns_on(Room, Pose), _wide(Room, Door, Width),
    _step(Side, DX, _, _), _clockwise(Side, Next).

% A wall is named by the sum of the two cells beside it, so both sides arrive at the same name.
% No one place of a door that slides is required.
_door_wall(Room, Pose, 2 * X + DX, 2 * Y + DY, 2 * Z + DZ, Side, Door) :-
    _place(Room, Pose, X, Y, Z, Side, Door), _step(Side, DX, DY, DZ), not _leads_outside(Room, Door).
_shape_door(Room, Pose, U, V, W, Side, (Kind, Width)) :-
    _door_wall(Room, Pose, U, V, W, Side, Door), _door(Room, Door, Kind, _), _wide(Room, Door, Width).
_must_open(Room, Pose, U, V, W) :-
    _door_wall(Room, Pose, U, V, W, _, Door), _door(Room, Door, _, _required), not _slide(Room, Door, _).
