%! The boss is 8 doors or more from the start
:- flagged(Cell, boss), distance(Cell, Steps), Steps < 8.
