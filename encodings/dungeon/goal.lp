% Finds the rooms that play leads to.
%
% Takes  goal_flag(Flag), which is `boss` unless given, and what layout.lp gives
% Gives  only a helper for main_path.lp and locks.lp

#include "layout.lp".

#defined goal_flag/1.

_goal(Cell) :- goal_flag(Flag), flagged(Cell, Flag).
_goal(Cell) :- flagged(Cell, boss), not goal_flag(_).
