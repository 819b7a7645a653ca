% The rules of layout.lp that look into a cell, for a grid of several storeys.
%
% Takes  what layout.lp and storeys.lp take
% Gives  what layout.lp gives

#include "layout.lp".

covers((X, Y, Z), (X + DX, Y + DY, Z + DZ)) :- _put((X, Y, Z), Room, Pose), _shape(Room, Pose, DX, DY, DZ).

_wall_of((X, Y, Z), (2 * X + U, 2 * Y + V, 2 * Z + W), Side, Kind) :-
    _put((X, Y, Z), Room, Pose), _shape_door(Room, Pose, U, V, W, Side, Kind).
_before(Wall, Kind, Cell) :- _wall_of(Cell, Wall, (east; south; up), Kind).
_after(Wall, Kind, Cell) :- _wall_of(Cell, Wall, (west; north; down), Kind).
_open((2 * X + U, 2 * Y + V, 2 * Z + W)) :- _put((X, Y, Z), Room, Pose), _must_open(Room, Pose, U, V, W).
linked(Cell, Other; Other, Cell) :- _joins((U, V, W), Cell, Other), _open((U, V, W)).

_uses((X, Y, Z), Door, (2 * X + U, 2 * Y + V, 2 * Z + W), Width) :- _tracks_doors,
    _put((X, Y, Z), Room, Pose), _door_wall(Room, Pose, U, V, W, _, Door), _wide(Room, Door, Width),
    _open((2 * X + U, 2 * Y + V, 2 * Z + W)).
_within_gap(Cell, (X + DX, Y + DY, Z)) :- covers(Cell, (X, Y, Z)), _gap(Gap), DX = -Gap..Gap, DY = -Gap..Gap.
_reached(Other) :- _reached((X, Y, Z)), linked((X, Y, Z), Other).

:- _covered((X, Y, Z)), grid_size(Width, _), not 0 <= X < Width.
:- _covered((X, Y, Z)), grid_size(_, Height), not 0 <= Y < Height.
:- _covered((X, Y, Z)), grid_storeys(Storeys), not 0 <= Z < Storeys.
:- _anchor((X, Y, Z)), 2 { _put((X, Y, Z), Room, Pose) }.
:- _covered((X, Y, Z)), 2 { covers(Cell, (X, Y, Z)) }.

% On a grid of one storey, no room reaches another.
:- _put((_, _), Room, Pose), _shape(Room, Pose, _, _, Z), Z != 0.
:- _put((_, _), Room, Pose), _must_open(Room, Pose, _, _, W), W != 0.
