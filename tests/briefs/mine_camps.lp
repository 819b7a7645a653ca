% A camp within four doors of every room, but few camps, and none in a dead end.
% Run: --size 36x24 --rooms 50
% Expect: ok

#include "rooms/mine.lp".

safe(Cell, 0) :- flagged(Cell, rest).
safe(Other, N + 1) :- safe(Cell, N), linked(Cell, Other), N < 4.
:- placed(Cell, _), not safe(Cell, _).
:- room_count(Rooms), #count { Cell : flagged(Cell, rest) } > Rooms / 10.
:- flagged(Cell, rest), dead_end(Cell).
