%! Each bare dead end holds a potion
potion(Cell) :- dead_end(Cell), not flagged(Cell, _).
