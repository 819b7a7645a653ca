#include "potion.asp".
#include "dungeon/grid.lp".
