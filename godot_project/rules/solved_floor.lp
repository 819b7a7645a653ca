% Directs the floors that AspGenerator solves.
%
% Takes  depth(Depth), and the generator's own vocabulary
% Gives  lock(Cell, Other), key(Cell)

#include "special_rooms.lp".

% From the second floor on, the boss is behind a lock.
lock(Other, Cell) :- depth(Depth), Depth >= 2, flagged(Cell, boss), linked(Other, Cell).
1 { key(Cell) : placed(Cell, _), not special(Cell), not start(Cell) } 1 :- depth(Depth), Depth >= 2.

#show lock/2.
#show key/1.
