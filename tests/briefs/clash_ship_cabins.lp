% Cabins have one door, so ten of them make too many dead ends.
% Run: --size 28x28 --rooms 40
% Expect: unsatisfiable

#include "rooms/ship.lp".

flag_bounds(quarters, 10, #sup). flag_bounds(science, 2, #sup).
dead_end_bounds(0, 8).
