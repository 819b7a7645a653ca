% Zones, for proofs with no grid.
%
% Takes  what rooms.lp gives, and the other files here that are there; the keys of dungeon/locks.lp
% Gives  zone(Node, Keys), locked(Node, Other, Key)

% A node lies behind at least so many locks.
_behind(Node, 0) :- _anchor(Node).
{ _behind(Node, Key) } :- _anchor(Node), not start(Node), _key_number(Key).
:- _behind(Node, Key), Key > 0, not _behind(Node, Key - 1).
zone(Node, Keys) :- _behind(Node, Keys), not _behind(Node, Keys + 1).

:- _key_number(Key), not zone(_, Key).
_way_on(Keys) :- zone(Node, Keys), not _end(Node).
:- _key_number(Key), not _way_on(Key - 1).

%! a room is at least as many doors away as it has locks before it
:- _behind(Node, Keys), not _far(Node, Keys).

_path_in(Keys) :- _on_path(Node), zone(Node, Keys).
:- _key_number(Key), _goal(_), not _path_in(Key).

locked(Node, Other, Key) :- linked(Node, Other), zone(Node, Key - 1), zone(Other, Key).
:- linked(Node, Other), _behind(Node, Key), Key > 1, not _behind(Other, Key - 1).
:- _key_number(Key), 2 { locked(Node, Other, Key) }.

_rank(_by_zone, Node, Key) :- _behind(Node, Key), Key > 0.
_order(_by_zone, _by_room).
