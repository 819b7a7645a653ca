% The library's test chamber, with a ground and with walls that are seen only from inside.

#include "portal/chamber.lp".

#show shell((0..width - 1, -1, 0..depth - 1), ground).
#show shell((0..width - 1, 0..height - 1, depth), north).
#show shell((0..width - 1, 0..height - 1, -1), south).
#show shell((-1, 0..height - 1, 0..depth - 1), east).
#show shell((width, 0..height - 1, 0..depth - 1), west).
#show doorway(Cell, Object, Side) : door(Object, Side), object(Object, Cell).
