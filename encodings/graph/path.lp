% The main path, for proofs with no grid.
%
% Takes  what rooms.lp, steps.lp and dungeon/goal.lp give, and links.lp if it is there
% Gives  main_path(Node)

main_path(Node) :- _goal(Node).
main_path(Node) :- start(Node), _goal(_).
{ main_path(Node) } :- _anchor(Node), not _end(Node), _goal(_).

% It has a room at each distance up to its farthest goal.
_path_at(Steps) :- main_path(Node), distance(Node, Steps).
_goal_beyond(Steps - 1) :- _goal(Node), _far(Node, Steps), Steps > 0.
:- _goal_beyond(Steps), not _path_at(Steps).
:- main_path(Node), not _goal(Node), distance(Node, Steps), not _goal_beyond(Steps).
_has_one_goal :- { _goal(Node) } 1.

%! without loops, the main path has just one room at each distance from the start
:- _path_at(Steps), 2 { main_path(Node) : distance(Node, Steps) }, _is_tree, _has_one_goal.

% A room on it has a neighbour on it, and one midway has two.
_path_beside(Node, Count) :- _anchor(Node), Count = 1..2, Count { main_path(Other) : linked(Node, Other) }.
:- main_path(Node), not start(Node), not _path_beside(Node, 1).
:- main_path(Node), not start(Node), not _goal(Node), not _path_beside(Node, 2).

_on_path(Node) :- main_path(Node).
_rank(_by_path, Node, 1) :- main_path(Node).
_order(_by_path, _by_steps).
