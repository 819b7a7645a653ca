% Directs the floor.
#include "traps.lp".

distance_bounds(boss, 4, #sup).

% A potion waits at the start when the player is weak.
#defined player_hp/1.
potion(Cell) :- start(Cell), player_hp(Hp), Hp <= 2.

%! no treasure beside the start
:- flagged(Cell, treasure), linked(Cell, Other), start(Other).
