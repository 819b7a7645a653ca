% Gives each room its part in a plan.
%
% Takes  what layout.lp gives, and what plan.lp takes
% Gives  planned(Cell, Node), and helpers for plan.lp

#include "layout.lp".

% The generator may leave the count to the plan, and names the node to start in if no room is `initial`.
#defined _count_is_free/0. #defined _first_node/1.
room_count(Count) :- _count_is_free, Count = #count { Cell : _anchor(Cell) }.
:- _first_node(Node), planned(Cell, Node), not start(Cell).

1 { planned(Cell, Node) : plan_room(Node, _);
    _corridor(Cell, A, B) : _way(A, B, _, Max), Max > 0 } 1 :- _anchor(Cell).
:- plan_room(Node, _), 2 { planned(Cell, Node) }.
:- planned(Cell, Node), plan_room(Node, Name), not flagged(Cell, Name), not placed(Cell, Name).
:- _corridor(Cell, _, _), not flagged(Cell, corridor).
:- _way(A, B, Min, Max), not Min { _corridor(Cell, A, B) } Max.

% Two rooms are linked only along a passage, and by one door.
_along(Cell, Other) :- linked(Cell, Other), _on_way(Cell, A, B, _), _on_way(Other, A, B, _).
:- linked(Cell, Other), not _along(Cell, Other).
:- linked(Cell, Other),
   2 #count { Wall : _open(Wall), _joins(Wall, Cell, Other); Wall : _open(Wall), _joins(Wall, Other, Cell) }.
