% Finds the way from the start to the goal, and keeps flags off it.
%
% Takes  off_main_path(Flag), and what distance.lp and goal.lp take
% Gives  main_path(Cell): the room lies on a shortest way from the start to a goal

#include "distance.lp".
#include "goal.lp".

#defined off_main_path/1.

_leads_to(Cell, Other) :- linked(Cell, Other), distance(Cell, Steps), distance(Other, Steps + 1).
main_path(Cell) :- _goal(Cell).
main_path(Cell) :- _leads_to(Cell, Other), main_path(Other).

:- off_main_path(Flag), flagged(Cell, Flag), main_path(Cell), not _waived(off_main_path(Flag)).
