chest(Cell) :- dead_end(Cell).
