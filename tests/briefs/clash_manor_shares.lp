% More private and public rooms are asked for than there are rooms.
% Run: --size 160x160 --rooms 24
% Expect: unsatisfiable

#include "rooms/manor.lp".

flag_bounds(public, 12, #sup). distance_bounds(boss, 3, #sup).
%! over half of the rooms are private
:- #count { Cell : flagged(Cell, private) } < 13.
