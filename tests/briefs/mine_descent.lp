% From the surface to the bottom with no long climb on the way, and ore only in the lower half.
% Run: --size 30x24 --rooms 45
% Expect: ok

#include "rooms/mine.lp".

flag_bounds(ore, 6, #sup).
:- start((_, Y)), Y > 0.
:- flagged((_, Y), boss), grid_size(_, Height), Y < Height - 2.
:- flagged((_, Y), ore), grid_size(_, Height), Y < Height / 2.
onward(Cell, Other) :- main_path(Other), linked(Cell, Other), distance(Cell, N), distance(Other, N + 1).
:- onward((_, Y), (_, Next)), Next < Y - 2.
