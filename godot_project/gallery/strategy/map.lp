% The library's strategy map, as columns of blocks with things on top.

#include "strategy/map.lp".

owner((X - 1..X + 1, Y - 1..Y + 1), Player) :- base(Player, (X, Y)).
used(Cell) :- owner(Cell, _).
used(Cell) :- ramp(Cell, _).
used(Cell) :- resource(_, _, Cell).

#show column((X, 0..Level - 1, Y), rock) : elevation((X, Y), Level).
#show column((X, Level, Y), land(Level)) : elevation((X, Y), Level), used((X, Y)), not owner((X, Y), _).
#show column((X, Level, Y), wild(Level)) : elevation((X, Y), Level), not used((X, Y)).
#show column((X, levels, Y), pad(Player)) : owner((X, Y), Player).
#show slope((X, Level + 1, Y), Side) : ramp((X, Y), Side), elevation((X, Y), Level).
#show crystals((X, Level + 1, Y)) : resource(_, _, (X, Y)), elevation((X, Y), Level).
