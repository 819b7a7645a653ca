% For a grid of several storeys, whose cells are (X, Y, Z). A room is on the storey of its origin.
%
% Takes  grid_storeys(Storeys), which the generator gives
%        storey_bounds(Min, Max): so many storeys have a room
%        storey_rooms(Storey, Min, Max): so many rooms are on that one
% Gives  the sides `up` and `down`

#include "stacking.lp".

#defined storey_bounds/2. #defined storey_rooms/3.

_is_stacked :- grid_storeys(Storeys), Storeys > 1.
_step(up, 0, 0, 1). _step(down, 0, 0, -1).
_clockwise(up, up). _clockwise(down, down).

_on_storey((X, Y), 0) :- _anchor((X, Y)).
_on_storey((X, Y, Z), Z) :- _anchor((X, Y, Z)).

:- storey_bounds(Min, Max), not Min #count { Z : _on_storey(_, Z) } Max,
   not _waived(storey_bounds(Min, Max)).
:- storey_rooms(Z, Min, Max), not Min { _on_storey(Cell, Z) } Max,
   not _waived(storey_rooms(Z, Min, Max)).
