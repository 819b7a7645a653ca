% The buildings inside each base of a strategy map, as a second solve.
%
% Each cell of the map is 2x2 lots, so cell (X, Y) begins at lot (2X, 2Y).
%
% Takes  base(Player, Cell) and ramp(Cell, Side), as map.lp gives them; the constants below
% Gives  building(Player, Kind, Lot): Lot is its north-west corner. A headquarters and a factory
%        cover 2x2 lots; a generator and a turret cover one
%        road(Lot), tile_char(X, Y, Char), tile_color(X, Y, Color)

#include "compass.lp".

#const factories = 1.
#const generators = 3.

#defined base/2. #defined ramp/2.

_size(headquarters, 2; factory, 2; generator, 1; turret, 1).
_lot(Player, (2 * X - 2..2 * X + 3, 2 * Y - 2..2 * Y + 3)) :- base(Player, (X, Y)).
_beside((X, Y), (X + DX, Y + DY)) :-
    _lot(Player, (X, Y)), _side(_, DX, DY), _lot(Player, (X + DX, Y + DY)).

% A gate is the two lots at the head of a ramp.
_gate(Player, (X, Y), Lot) :-
    ramp((X, Y), Side), _side(Side, DX, DY), Right = 0..1, Down = 0..1,
    Lot = (2 * X + Right + DX, 2 * Y + Down + DY), _lot(Player, Lot).

_count(Player, headquarters, 1; Player, factory, factories; Player, generator, generators) :-
    base(Player, _).
_count(Player, turret, Count) :- base(Player, _), Count = #count { Ramp : _gate(Player, Ramp, _) }.
_fits(Player, Kind, (X, Y)) :-
    _lot(Player, (X, Y)), _size(Kind, Size), _lot(Player, (X + Size - 1, Y + Size - 1)).
%! each base has all its buildings
{ building(Player, Kind, Lot) : _fits(Player, Kind, Lot) } = Count :- _count(Player, Kind, Count).
_covers(Kind, (X, Y), (X..X + Size - 1, Y..Y + Size - 1)) :-
    building(_, Kind, (X, Y)), _size(Kind, Size).

% Roads begin at the gates.
{ road(Lot) } :- _lot(_, Lot).
road(Lot) :- _gate(_, _, Lot).
%! roads never widen into a square
:- road((X, Y)), road((X + 1, Y)), road((X, Y + 1)), road((X + 1, Y + 1)).

%! nothing overlaps
:- _lot(_, Lot), 2 { _covers(Kind, Corner, Lot); road(Lot) }.

_first_gate(Lot) :- base(Player, _), Lot = #min { Other : _gate(Player, _, Other) }.
_joined(Lot) :- _first_gate(Lot).
_joined(Other) :- _joined(Lot), _beside(Lot, Other), road(Other).
%! the roads of a base are connected
:- road(Lot), not _joined(Lot).

_served(Corner) :- _covers(_, Corner, Lot), _beside(Lot, Other), road(Other).
%! each building stands by a road
:- building(_, _, Corner), not _served(Corner).

_guarded(Ramp) :- _gate(_, Ramp, Lot), _beside(Lot, Other), building(_, turret, Other).
%! a turret stands beside each gate
:- _gate(_, Ramp, _), not _guarded(Ramp).
%! the headquarters is not beside a gate
:- _gate(_, _, Lot), _beside(Lot, Other), _covers(headquarters, _, Other).

_look(headquarters, "H", red; factory, "F", yellow; generator, "G", cyan; turret, "T", magenta).
tile_char(X, Y, Char) :- _covers(Kind, _, (X, Y)), _look(Kind, Char, _).
tile_color(X, Y, Color) :- _covers(Kind, _, (X, Y)), _look(Kind, _, Color).
tile_char(X, Y, ".") :- road((X, Y)).

#show building/3. #show road/1. #show tile_char/3. #show tile_color/3.
