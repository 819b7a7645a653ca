% Distances in a plan, for proofs with no grid.
%
% Takes  what plan.lp gives, and _nodes(Count)
% Gives  distance(Node, Steps)

_near(Node, 0) :- start(Node).
_near(Node, Steps + 1) :- _near(Node, Steps), _nodes(Count), Steps < Count.
_near(Other, Steps + 1) :- _near(Node, Steps), linked(Node, Other), _nodes(Count), Steps < Count.
distance(Node, Steps) :- _near(Node, Steps), not _near(Node, Steps - 1).
