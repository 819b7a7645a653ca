% Keeps the boss and the treasure out of the way, on solved and grown floors alike.
%
% Takes  flagged(Cell, Flag), linked(Cell, Other), start(Cell)
% Gives  special(Cell)

special(Cell) :- flagged(Cell, (boss; treasure)).

%! the boss and the treasure are in dead ends
:- special(Cell), 2 { linked(Cell, Other) }.

%! neither of them is next to the start
:- special(Cell), start(Start), linked(Start, Cell).
