% Nobody walks through a private room, and a third of the rooms are private.
% Run: --size 160x160 --rooms 24
% Expect: ok

#include "rooms/manor.lp".

:- flagged(Cell, private), not dead_end(Cell).
:- room_count(Rooms), #count { Cell : flagged(Cell, private) } < Rooms / 3.
:- placed(Cell, ballroom), not 4 { linked(Cell, _) }.
room_bounds(ballroom, 1, #sup).
