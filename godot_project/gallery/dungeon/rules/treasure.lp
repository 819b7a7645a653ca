%! Treasure lies in dead ends
:- flagged(Cell, treasure), not dead_end(Cell).
