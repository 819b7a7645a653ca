% Four seams cannot hold that much gold.
% Run: --size 36x24 --rooms 40
% Expect: unsatisfiable

#include "rooms/mine.lp".

flag_bounds(ore, 2, 4).
{ gold(Cell, (1; 2; 5; 10)) } 1 :- flagged(Cell, ore).
%! fifty gold or more
:- #sum { Worth, Cell : gold(Cell, Worth) } < 50.
%! no gold near the surface
:- gold((_, Y), _), Y < 4.
