% The same maze, with as few vertical links as possible.

#include "plain.lp".
#include "mazes/horizontal.lp".
