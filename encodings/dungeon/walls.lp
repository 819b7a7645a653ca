% Lists each link from both of its rooms.
%
% Takes  what layout.lp gives
% Gives  only a helper for locks.lp and roles.lp

#include "layout.lp".

_link(Wall, Cell, Other; Wall, Other, Cell) :- _joins(Wall, Cell, Other), _open(Wall).
