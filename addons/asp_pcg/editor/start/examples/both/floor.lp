% The rules of this dungeon. The map beside them follows as you type.

%! the boss is at least four doors from the start
:- flagged(Cell, boss), distance(Cell, Steps), Steps < 4.

%! a room never leads to one of its own kind
:- linked(Cell, Other), placed(Cell, Room), placed(Other, Room).

% Each dead end holds a chest, except the boss's. dungeon.gd puts them there.
chest(Cell) :- dead_end(Cell), not flagged(Cell, boss).
