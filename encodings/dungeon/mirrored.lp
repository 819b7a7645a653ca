% Says which rooms stand mirrored.
%
% Takes  what layout.lp gives
% Gives  mirrored(Cell)

#include "layout.lp".

mirrored(Cell) :- _put(Cell, _, Pose), Pose >= 4.
