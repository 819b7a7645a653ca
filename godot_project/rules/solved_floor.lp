% Directs the floors that AspGenerator solves.
%
% Takes  depth(Depth), start(Cell), key(Cell, Key)
% Gives  settings for the generator, which here depend on the depth

#include "special_rooms.lp".

% The way to the boss grows longer, and from the second floor on it has a lock.
distance_bounds(boss, 2 + Depth, #sup) :- depth(Depth).
lock_count(1) :- depth(Depth), Depth >= 2.

%! the key must be looked for
:- key(Cell, _), start(Cell).
