% Finds the rooms whose required door to the outside has a room somewhere straight ahead.
%
% Takes  what layout.lp and roles.lp give
% Gives  only a helper for roles.lp

#include "layout.lp".

_origin((X, Y), X, Y, 0) :- _anchor((X, Y)).
_origin((X, Y, Z), X, Y, Z) :- _anchor((X, Y, Z)).
_doorstep(Cell, X + U + DX + Step * |DY|, Y + V + DY + Step * |DX|, Z + W + DZ, Side) :-
    _leads_outside(Room, Door), _door(Room, Door, _, _required), _wide(Room, Door, Width),
    _put(Cell, Room, Pose), _origin(Cell, X, Y, Z), _place(Room, Pose, U, V, W, Side, Door),
    _step(Side, DX, DY, DZ), Step = 0..Width - 1.

#defined grid_storeys/1.
_has_storey(0).
_has_storey(1..Storeys - 1) :- grid_storeys(Storeys).

% From these cells, the view to that side ends at a room.
_faced(Side) :- _doorstep(_, _, _, _, Side).
_hidden(X, Y, 0, Side) :- _faced(Side), _covered((X, Y)).
_hidden(X, Y, Z, Side) :- _faced(Side), _covered((X, Y, Z)).
_hidden(X - DX, Y - DY, Z - DZ, Side) :- _hidden(X, Y, Z, Side), _step(Side, DX, DY, DZ),
    grid_size(Width, Height), 0 <= X < Width, 0 <= Y < Height, _has_storey(Z).
_shut_in(Cell) :- _doorstep(Cell, X, Y, Z, Side), _hidden(X, Y, Z, Side).
