% Links, for proofs with no grid.
%
% Takes  what rooms.lp takes and gives, and _single_links if no two rooms can share two doors
% Gives  linked(Node, Other)

#defined _single_links/0.

{ _edge(_node(A), _node(B)) } :- _anchor(_node(A)), _anchor(_node(B)), A < B.
linked(Node, Other; Other, Node) :- _edge(Node, Other).
:- linked(Node, Other), _end(Node), _end(Other).

_neighbours(Node, Count) :- _anchor(Node), _most_doors(Most), Count = 1..Most + 1, Count <= 7,
    Count { linked(Node, Other) }.
:- _anchor(Node), not _neighbours(Node, 1).
_has_single_links :- _single_links.
_has_single_links :- _is_tree.
:- _doors(Node, Count), Count <= 7, not _neighbours(Node, Count), _has_single_links.

%! a room cannot have more neighbours than open doors
:- _neighbours(Node, Count), not _doors(Node, Count).

_offers(Node, Kind) :- placed(Node, Room), _door_range(Room, Kind, _, _), Kind != _all.
_shares(Node, Other, Kind) :- _offers(Node, Kind), _offers(Other, Kind), linked(Node, Other), _several_kinds.

%! only doors of one kind can meet
:- linked(Node, Other), not _shares(Node, Other, _), _several_kinds.

%! a required door must meet one of its kind
:- placed(Node, Room), _door_range(Room, Kind, Least, _), Least > 0, Kind != _all,
   not _shares(Node, _, Kind), _several_kinds.
