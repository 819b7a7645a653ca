% Bounds how far the rooms with a flag are from the start.
%
% Takes  distance_bounds(Flag, Min, Max), and what layout.lp gives
% Gives  what steps.lp gives

#include "steps.lp".

#defined distance_bounds/3.

:- distance_bounds(Flag, Min, Max), flagged(Cell, Flag), distance(Cell, Steps),
   not Min <= Steps <= Max, not _waived(distance_bounds(Flag, Min, Max)).
