% The cells that both kinds of maze are made of.
%
% Takes  the constants width and height, whose defaults each maze sets
% Gives  _cell(Cell), _beside(Cell, Other)

_at((X, Y), X, Y) :- X = 0..width - 1, Y = 0..height - 1.
_cell(Cell) :- _at(Cell, _, _).
_beside((X, Y), (X + 1, Y)) :- X = 0..width - 2, Y = 0..height - 1.
_beside((X, Y), (X, Y + 1)) :- X = 0..width - 1, Y = 0..height - 2.
_beside(Other, Cell) :- _beside(Cell, Other).
