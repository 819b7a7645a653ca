#include "shown.txt".

potion(Cell) :- start(Cell), low_health.
