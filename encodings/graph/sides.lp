% The sides on which doors are open, for proofs with no grid.
%
% Takes  what rooms.lp gives; _side_range(Room, Side, Least, Most): its doors there in one of its
%        turns; _facing(Side, Back); _single_links if every room is one cell
% Gives  door(Node, Side)

#defined _single_links/0.

{ door(Node, Side) } :- _anchor(Node), _facing(Side, _).
_may_open(Room, Side) :- _side_range(Room, Side, _, Most), Most > 0.
:- door(Node, Side), placed(Node, Room), not _may_open(Room, Side).
:- placed(Node, Room), _facing(Side, _), not _side_range(Room, Side, 0, _), not door(Node, Side).

_sides(Node, Count) :- _anchor(Node), Count = 1..6, Count { door(Node, Side) }.
:- _anchor(Node), not _sides(Node, 1).
:- _sides(Node, Count), not _doors(Node, Count).
:- _doors(Node, Count), not _sides(Node, Count), _single_links.

%! each open door needs one on the opposite side of another room
:- door(Node, Side), _facing(Side, Back), #count { Other : door(Other, Back), Other != Node } = 0.

%! as many doors must open to the north as to the south, and to the east as to the west
:- _facing(Side, Back), Side < Back, _single_links,
   not #sum { 1, Node : door(Node, Side); -1, Node : door(Node, Back) } = 0.
