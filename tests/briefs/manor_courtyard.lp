% A house with two loops or more, whose porch is its southmost room.
% Run: --size 120x120 --rooms 22
% Expect: ok

#include "rooms/manor.lp".

loop_bounds(2, #sup).
:- start((_, South)), placed((_, Y), _), Y > South.
deep :- flagged(Cell, boss), distance(Cell, Steps), Steps >= 7.
:- not deep.
