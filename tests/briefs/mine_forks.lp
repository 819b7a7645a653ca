% A long way to the boss that forks at least every third room, into branches with no loops.
% Run: --size 36x24 --rooms 45
% Expect: ok

#include "rooms/mine.lp".

loop_bounds(0, 0).
distance_bounds(boss, Rooms / 3, #sup) :- room_count(Rooms).
plain(Cell) :- main_path(Cell), #count { Other : linked(Cell, Other) } <= 2.
:- plain(A), linked(A, B), plain(B), linked(B, C), plain(C), A != C.
