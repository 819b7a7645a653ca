% A camp must be on the way, and off it.
% Run: --size 36x24 --rooms 40
% Expect: unsatisfiable

#include "rooms/mine.lp".

off_main_path(rest). distance_bounds(boss, 10, #sup).
rested :- flagged(Cell, rest), main_path(Cell).
%! there is a camp on the way
:- not rested.
