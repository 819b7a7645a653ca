% The gold adds up to a set sum, lies only in seams, and never gets poorer deeper in.
% Run: --size 36x24 --rooms 40
% Expect: ok

#include "rooms/mine.lp".

worth(1; 2; 5; 10).
1 { gold(Cell, Worth) : worth(Worth) } 1 :- flagged(Cell, ore).
:- room_count(Rooms), #sum { Worth, Cell : gold(Cell, Worth) } != Rooms + 7.
:- gold(Cell, More), gold(Other, Less), More > Less, distance(Cell, Near), distance(Other, Far), Near < Far.
:- worth(Worth), not gold(_, Worth).
#show gold/2.
