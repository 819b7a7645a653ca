% Grows a floor door by door, then locks the boss's door and hides the key.
%
% Takes  what grow_floor tells of the floor so far
% Gives  next_room(Type), locked(Cell, Other, Key), key(Cell, Key)

#include "tables/neighbours.lp".
#include "special_rooms.lp".

% Nothing leads to the boss, so flag_bounds puts it behind the farthest door.
%! halls lead anywhere, and other rooms form wings
wing(library; garden; crypt).
follows((initial; hall), Wing, 2) :- wing(Wing).
follows((initial; hall), hall, 2).
follows(Wing, Wing, 4) :- wing(Wing).
follows(Wing, hall, 2) :- wing(Wing).
follows(Wing, treasure, 2) :- wing(Wing).
follows((initial; hall), none, 4).
follows(Wing, none, 4) :- wing(Wing).
clusters_around(Wing) :- wing(Wing).
alternates_around(initial; hall).

%! the boss is behind a lock
locked(Other, Cell, 1) :- floor_done, flagged(Cell, boss), linked(Other, Cell).

%! its key is likelier far from the start, and never beside it
option(key, Cell, Steps * Steps) :-
    locked(Beside, _, _), distance(Cell, Steps), Cell != Beside, not special(Cell).
key(Cell, 1) :- picked(key, Cell).

#show locked/3.
#show key/2.
