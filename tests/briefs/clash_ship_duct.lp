% A reactor has only a duct, and a lab has none.
% Run: --size 28x28 --rooms 40
% Expect: unsatisfiable

#include "rooms/ship.lp".

flag_bounds(power, 1, 2). loop_bounds(0, 3).
must_adjoin(power, science).
