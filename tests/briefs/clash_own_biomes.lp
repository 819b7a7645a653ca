% Four biomes of twelve rooms do not fit into 45.
% Run: --size 20x20 --rooms 45
% Expect: unsatisfiable

#include "rooms/cells.lp".

biome(ice; moss; sand; ash).
%! a room has one biome
1 { lies_in(Cell, Biome) : biome(Biome) } 1 :- placed(Cell, _).
%! each biome has a dozen rooms
:- biome(Biome), not 12 { lies_in(_, Biome) }.
