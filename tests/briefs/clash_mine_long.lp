% A long way and many dead ends take more rooms than there are.
% Run: --size 36x24 --rooms 40
% Expect: unsatisfiable

#include "rooms/mine.lp".

distance_bounds(boss, 28, #sup). dead_end_bounds(15, #sup). flag_bounds(ore, 3, #sup).
