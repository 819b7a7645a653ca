%! No room is more than 6 doors from the start
:- distance(Cell, Steps), Steps > 6.
