% Makes a room's shortcut door lead back towards the start.
%
% Takes  what roles.lp and steps.lp give
% Gives  nothing; it only rejects levels

#include "roles.lp".
#include "steps.lp".

:- _plays(_, Cell, Other, shortcut), not shortcut(Cell, Other), distance(Cell, Near), distance(Other, Far),
   Near < Far, not _waived(_shortcuts).
