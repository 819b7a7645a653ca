% Rules on top of the plan in keep.tres.
%
% Takes  planned(Cell, Node), and the rest of what generate gives
% Gives  nothing; it only rejects levels

#const gap = 1.
room_gap(gap).

%! two fights in a row are in different rooms
:- linked(Cell, Other), flagged(Cell, fight), placed(Cell, Room), placed(Other, Room).

%! the lock is just before the boss
:- planned(Cell, watch), not zone(Cell, 0).
%! its key lies with the treasure
:- planned(Cell, treasure), not key(Cell, 1).

#show.
