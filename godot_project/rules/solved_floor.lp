% Directs the floors that AspGenerator solves.
%
% Takes  depth(Depth), start(Cell), key(Cell, Key)
% Gives  settings for the generator, which here depend on the depth

#include "special_rooms.lp".

%! the way to the boss grows by a door with each floor
distance_bounds(boss, 2 + Depth, #sup) :- depth(Depth).

%! a lock bars that way, and its key comes first
lock_count(1).

%! the key is not at the start
:- key(Cell, _), start(Cell).
