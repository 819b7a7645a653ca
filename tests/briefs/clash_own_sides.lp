% A dead end cannot be open on two sides.
% Run: --size 20x20 --rooms 40
% Expect: unsatisfiable

#include "rooms/cells.lp".

%! the boss is in a dead end
:- flagged(Cell, boss), not dead_end(Cell).
%! the boss is entered from the south
:- flagged(Cell, boss), not door(Cell, south).
%! the way out is to the north
:- flagged(Cell, boss), not door(Cell, north).
