% A perfect maze: exactly one way leads from any cell to any other.
%
% Takes  the constants below
% Gives  link(Cell, Other): an opening to the cell east or south of Cell
%        start(Cell), finish(Cell), route(Cell, Next): the way between them
%        block(Tile, Kind): the maze as wall and floor tiles, cell (X, Y) on tile (2X + 1, 2Y + 1)
%        tile_char(X, Y, Char), tile_color(X, Y, Color)

#include "grid.lp".

#const width = 12.
#const height = width.

start((0, 0)).
finish((width - 1, height - 1)).

% Each cell points the way to the finish, so each maze is exactly one answer.
%! each cell leads on to one neighbour
1 { _leads(Cell, Next) : _beside(Cell, Next) } 1 :- _cell(Cell), not finish(Cell).
%! no two cells lead to each other
:- _leads(Cell, Next), _leads(Next, Cell).

_arrives(Cell) :- finish(Cell).
_arrives(Cell) :- _leads(Cell, Next), _arrives(Next).

%! every cell leads to the finish
:- _cell(Cell), not _arrives(Cell).

link(Cell, Other) :- _leads(Cell, Other), Cell < Other.
link(Cell, Other) :- _leads(Other, Cell), Cell < Other.

_on_route(Cell) :- start(Cell).
_on_route(Next) :- route(_, Next).
route(Cell, Next) :- _on_route(Cell), _leads(Cell, Next).

block((2 * X + 1, 2 * Y + 1), floor) :- _at(_, X, Y).
block((X + ToX + 1, Y + ToY + 1), floor) :- link((X, Y), (ToX, ToY)).
block((X, Y), wall) :- X = 0..2 * width, Y = 0..2 * height, not block((X, Y), floor).

tile_char(X, Y, "#") :- block((X, Y), wall).
tile_color(X, Y, blue) :- block((X, Y), wall).
tile_char(2 * X + 1, 2 * Y + 1, ".") :- _on_route((X, Y)).
tile_char(X + ToX + 1, Y + ToY + 1, ".") :- route((X, Y), (ToX, ToY)).

#show link/2. #show start/1. #show finish/1. #show route/2. #show block/2.
#show tile_char/3. #show tile_color/3.
