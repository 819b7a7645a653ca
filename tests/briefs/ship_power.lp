% Two reactors or more, and each lab within five doors of one, but no cabin within three.
% Run: --size 28x28 --rooms 40
% Expect: ok

#include "rooms/ship.lp".

flag_bounds(power, 2, #sup). flag_bounds(science, 4, #sup). flag_bounds(quarters, 5, #sup).
hum(Cell, 0) :- flagged(Cell, power).
hum(Other, N + 1) :- hum(Cell, N), linked(Cell, Other), N < 5.
:- flagged(Cell, science), not hum(Cell, _).
:- flagged(Cell, quarters), hum(Cell, N), N <= 3.
