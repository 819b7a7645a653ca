% The library's chromatic maze, as it is.

#include "mazes/chromatic.lp".
