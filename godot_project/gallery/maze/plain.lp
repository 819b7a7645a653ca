% The library's perfect maze, with its route and its ends on the tiles of block/2.

#include "mazes/perfect.lp".

#show tile_route((2 * X + 1, 2 * Y + 1), (2 * ToX + 1, 2 * ToY + 1)) : route((X, Y), (ToX, ToY)).
#show mark((2 * X + 1, 2 * Y + 1), start) : start((X, Y)).
#show mark((2 * X + 1, 2 * Y + 1), finish) : finish((X, Y)).
