% Makes the level follow a plan: a graph whose nodes are rooms, and whose links are the only ones.
%
% Takes  plan_room(Node, Flag): the node's room has that flag or id
%        plan_link(Node, Other): a door joins them
%        plan_passage(Node, Other, Min, Max): so many rooms with the flag `corridor` join them
%        the same with a plan's id in front, for several plans; the generator gives chosen_plan(Id)
%        pinned_node(Cell, Node), and what tiles.lp takes
% Gives  planned(Cell, Node)

#include "plan_roles.lp".
#include "tiles.lp".

#defined plan_room/2. #defined plan_link/2. #defined plan_passage/4.
#defined plan_room/3. #defined plan_link/3. #defined plan_passage/5.
#defined chosen_plan/1. #defined pinned_node/2.

plan_room(Node, Flag) :- chosen_plan(Id), plan_room(Id, Node, Flag).
plan_link(Node, Other) :- chosen_plan(Id), plan_link(Id, Node, Other).
plan_passage(Node, Other, Min, Max) :- chosen_plan(Id), plan_passage(Id, Node, Other, Min, Max).

% A link is a passage with no corridors. Each is known by its two nodes in order.
_either_way(A, B, 0, 0; B, A, 0, 0) :- plan_link(A, B).
_either_way(A, B, Min, Max; B, A, Min, Max) :- plan_passage(A, B, Min, Max).
_way(A, B, Min, Max) :- _either_way(A, B, Min, Max), A < B.

% A passage is whole if it leads on from each of its ends, and both ways from each corridor.
_on_way(Cell, A, B, 1) :- _way(A, B, _, _), planned(Cell, (A; B)).
_on_way(Cell, A, B, 2) :- _corridor(Cell, A, B).

:- plan_room(Node, _), not planned(_, Node), not _waived(plan_room(Node)).
:- _on_way(Cell, A, B, Count), planned(_, A), planned(_, B), not _waived(plan_link(A, B)),
   not Count #count { Other : linked(Cell, Other), _on_way(Other, A, B, _) } Count.
:- pinned_node(Cell, Node), not planned(Cell, Node), not _waived(pinned_node(Cell, Node)).
