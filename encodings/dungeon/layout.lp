% What makes a level: rooms that do not overlap, doors that meet, and a way to every room.
%
% Takes  the room facts of rooms.lp, room_flag(Room, Flag), grid_size(Width, Height),
%        the bounds of counts.lp, and the placements to choose from (anywhere.lp offers all of them)
% Gives  placed(Cell, Room), covers(Cell, Covered), flagged(Cell, Flag), linked(Cell, Other),
%        start(Cell)
%
% Joins spell a cell out as (X, Y). clingo 5.6 hashes a join on one variable badly, which takes
% quadratic time on very large levels. stacking.lp has those rules again for cells (X, Y, Z).

#include "rooms.lp".
#include "counts.lp".

#defined room_flag/2.
#defined _candidate/3. #defined _links_are_free/0.

% Only the search for an explanation waives anything.
#defined _waived/1.

% Choose the rooms, one of them to start in, and which optional doors to use.
{ _put(Cell, Room, Pose) } :- _candidate(Cell, Room, Pose).
1 { start(Cell) : _may_start(Cell) } 1.
{ _open(Wall) } :- _doors_meet(Wall), _links_are_free.

% A placed room is known by the cell under its own (0, 0).
placed(Cell, Room) :- _put(Cell, Room, _).
flagged(Cell, Flag) :- placed(Cell, Room), room_flag(Room, Flag).
covers((X, Y), (X + DX, Y + DY)) :- _put((X, Y), Room, Pose), _shape(Room, Pose, DX, DY, 0).
_anchor(Cell) :- placed(Cell, Room).
_covered(Covered) :- covers(Cell, Covered).
_may_start(Cell) :- flagged(Cell, initial).
_may_start(Cell) :- _anchor(Cell), not room_flag(_, initial).

% Two doors of one kind, face to face, can open their wall. A required door always does.
_before((2 * X + U, 2 * Y + V), Kind, (X, Y)) :-
    _put((X, Y), Room, Pose), _shape_door(Room, Pose, U, V, 0, (east; south), Kind).
_after((2 * X + U, 2 * Y + V), Kind, (X, Y)) :-
    _put((X, Y), Room, Pose), _shape_door(Room, Pose, U, V, 0, (west; north), Kind).
_open((2 * X + U, 2 * Y + V)) :-
    _put((X, Y), Room, Pose), _must_open(Room, Pose, U, V, 0).
_joins(Wall, Cell, Other) :- _before(Wall, Kind, Cell), _after(Wall, Kind, Other).
_doors_meet(Wall) :- _joins(Wall, Cell, Other).
linked(Cell, Other; Other, Cell) :- _joins((U, V), Cell, Other), _open((U, V)).

% What other files judge: the door of a room that is open in a wall, and rooms within the gap.
#defined _tracks_doors/0. #defined _gap/1.
_uses((X, Y), Door, (2 * X + U, 2 * Y + V), Width) :- _tracks_doors,
    _put((X, Y), Room, Pose), _door_wall(Room, Pose, U, V, 0, _, Door), _wide(Room, Door, Width),
    _open((2 * X + U, 2 * Y + V)).
_within_gap(Cell, (X + DX, Y + DY)) :- covers(Cell, (X, Y)), _gap(Gap), DX = -Gap..Gap, DY = -Gap..Gap.
_too_close(Cell, Other) :- _within_gap(Cell, Near), covers(Other, Near), Cell < Other, not linked(Cell, Other).

_reached(Cell) :- start(Cell).
_reached(Other) :- _reached((X, Y)), linked((X, Y), Other).

% Rooms stay on the grid and off each other.
:- _covered((X, Y)), grid_size(Width, _), not 0 <= X < Width.
:- _covered((X, Y)), grid_size(_, Height), not 0 <= Y < Height.
:- _anchor((X, Y)), 2 { _put((X, Y), Room, Pose) }.
:- _covered((X, Y)), 2 { covers(Cell, (X, Y)) }.

% Every door leads somewhere, and every room can be reached.
:- _open(Wall), not _doors_meet(Wall).
:- _anchor(Cell), not _reached(Cell).
:- start(Cell), not _may_start(Cell).
