% Shapes the floors that AspGenerator solves.
%
% Takes  flagged(Cell, Flag), linked(Cell, Other), start(Cell)
% Gives  nothing; it only rejects levels

special(boss; treasure).

%! the boss and the treasure are in dead ends
:- flagged(Cell, Flag), special(Flag), 2 { linked(Cell, Other) }.

%! neither is next to the start
:- flagged(Cell, Flag), special(Flag), start(Start), linked(Start, Cell).
