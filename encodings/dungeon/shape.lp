% Bounds the number of loops and of dead ends.
%
% Takes  loop_bounds(Min, Max), dead_end_bounds(Min, Max), and what layout.lp gives
% Gives  dead_end(Cell): a room other than the start that has one open door

#include "layout.lp".

#defined loop_bounds/2. #defined dead_end_bounds/2.

_exit(Cell, Wall; Other, Wall) :- _joins(Wall, Cell, Other), _open(Wall).
dead_end((X, Y)) :- _anchor((X, Y)), not start((X, Y)), { _exit((X, Y), Wall) } 1.
dead_end((X, Y, Z)) :- _anchor((X, Y, Z)), not start((X, Y, Z)), { _exit((X, Y, Z), Wall) } 1.

% A level without loops has one link fewer than it has rooms.
:- loop_bounds(Min, Max), not _waived(loop_bounds(Min, Max)),
   not Min <= #sum { 1; 1, Wall : _open(Wall); -1, Cell : _anchor(Cell) } <= Max.
:- dead_end_bounds(Min, Max), not _waived(dead_end_bounds(Min, Max)),
   not Min { dead_end(Cell) } Max.
