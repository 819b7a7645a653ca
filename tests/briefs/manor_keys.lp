% Two locks, with each key in a study that lies three doors or more from its lock.
% Run: --size 160x160 --rooms 26
% Expect: ok

#include "rooms/manor.lp".

lock_count(2).
:- key(Cell, _), not placed(Cell, study).
close(Key, Cell, 0) :- locked(Cell, _, Key).
close(Key, Other, N + 1) :- close(Key, Cell, N), linked(Cell, Other), N < 2.
:- key(Cell, Key), close(Key, Cell, _).
