% Distances, for proofs with no grid.
%
% Takes  what rooms.lp gives, and links.lp if it is there; _most_within(Steps, Count): no more rooms
%        can be that near the start; _checked(Steps): at these, distances must agree with links
% Gives  distance(Node, Steps)

#defined _checked/1.

% A node is at least so far from the start.
_far(Node, 0) :- _anchor(Node).
_far(Node, 1) :- _anchor(Node), not start(Node).
{ _far(Node, 2..Count - 1) } :- _anchor(Node), _nodes(Count).
:- _far(Node, Steps), Steps > 1, not _far(Node, Steps - 1).
distance(Node, Steps) :- _far(Node, Steps), not _far(Node, Steps + 1).

% At that distance the way goes on.
_passed(Steps) :- _far(_, Steps + 1).
_passable(Steps) :- distance(Node, Steps), not _end(Node).
:- _passed(Steps), Steps >= 0, not _passable(Steps).

%! the rooms on the way to the farthest one cannot be dead ends, and there are not enough for both
:- _nodes(Count), #sum { 1, Steps : _passed(Steps), Steps >= 0; 1, Node : _end(Node) } > Count.

%! only so many rooms fit within a few doors of the start
:- _most_within(Steps, Most), Most < #count { Node : _anchor(Node), not _far(Node, Steps + 1) }.

_after_start(Node) :- start(Start), linked(Start, Node).
:- distance(Node, 1), not _after_start(Node).
:- _after_start(Node), _far(Node, 2).

%! linked rooms are at most one door apart in their distance
:- linked(Node, Other), _far(Node, Steps), not _far(Other, Steps - 1), _checked(Steps).

_rank(_by_steps, Node, Steps) :- _far(Node, Steps), Steps > 0.
_order(_by_steps, _by_room).
