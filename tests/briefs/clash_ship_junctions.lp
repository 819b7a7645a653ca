% Many crossings, few dead ends, and no loops.
% Run: --size 28x28 --rooms 36
% Expect: unsatisfiable

#include "rooms/ship.lp".

loop_bounds(0, 0). dead_end_bounds(0, 6).
crossing(Cell) :- placed(Cell, _), 4 { linked(Cell, _) }.
%! five crossings or more
:- not 5 { crossing(_) }.
