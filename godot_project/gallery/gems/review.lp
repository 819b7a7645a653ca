% The library's playtester, with a floor under the map, a wall around it and marks on its blemishes.

#include "gems/playtest.lp".

#show ground((0..width - 1, 0..height - 1), floor).
#show ground((-1..width, (-1; height)), wall).
#show ground(((-1; width), 0..height - 1), wall).
#show blemish_at(Cell) : blemish(_, Cell).
