% Two rooms that share a door cannot be far apart.
% Run: --size 28x28 --rooms 40
% Expect: unsatisfiable

#include "rooms/ship.lp".

distance_bounds(boss, 10, #sup). must_adjoin(boss, science).
%! labs are near the dock
:- flagged(Cell, science), distance(Cell, Steps), Steps > 6.
%! the dock is in the west
:- start((X, _)), X > 5.
