% Each room has a guard or is next to one, with three guards in ten rooms, and none side by side.
% Run: --size 28x28 --rooms 40
% Expect: ok

#include "rooms/ship.lp".

{ guard(Cell) } :- placed(Cell, _), not start(Cell).
watched(Cell) :- guard(Cell).
watched(Other) :- guard(Cell), linked(Cell, Other).
:- placed(Cell, _), not watched(Cell).
:- guard(Cell), linked(Cell, Other), guard(Other).
:- room_count(Rooms), #count { Cell : guard(Cell) } > Rooms * 3 / 10.
#show guard/1.
