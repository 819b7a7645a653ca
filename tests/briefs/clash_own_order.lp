% Two rules that each compare the distances of two rooms.
% Run: --size 20x20 --rooms 40
% Expect: unsatisfiable

#include "rooms/cells.lp".

flag_bounds(shop, 1, 1).
%! the shop comes before the boss
:- flagged(Shop, shop), flagged(Boss, boss), distance(Shop, A), distance(Boss, B), A >= B.
%! no room is deeper than the shop
:- flagged(Shop, shop), distance(Shop, A), placed(Cell, _), distance(Cell, B), B > A.
