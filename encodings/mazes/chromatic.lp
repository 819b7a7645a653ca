% A maze with no walls: a step is allowed between tiles whose colours are the same, or neighbours
% on the wheel red, yellow, green, cyan, blue, magenta.
%
% Takes  the constants below; min_steps and max_steps bound the shortest way through
% Gives  color(Cell, Color), start(Cell), finish(Cell)
%        route(Cell, Next): a shortest way, and steps(Count): its length
%        tile_char(X, Y, Char), tile_color(X, Y, Color)

#include "grid.lp".

#const width = 6.
#const height = width.
#const min_steps = 22.
#const max_steps = width * height - 1.

_wheel(red, yellow; yellow, green; green, cyan; cyan, blue; blue, magenta; magenta, red).
_blends(Color, Color; Color, Next; Next, Color) :- _wheel(Color, Next).

%! each tile has a colour
1 { color(Cell, Color) : _wheel(Color, _) } 1 :- _cell(Cell).
%! there is one start
1 { start(Cell) : _cell(Cell) } 1.
%! there is one finish
1 { finish(Cell) : _cell(Cell) } 1.

% Guessing the open edges and making the colours agree propagates both ways.
{ _open(Cell, Other) } :- _beside(Cell, Other), Cell < Other.
_open(Other, Cell) :- _open(Cell, Other), Cell < Other.
%! a step needs colours that blend
:- _open(Cell, Other), color(Cell, Color), not color(Other, Near) : _blends(Color, Near).
%! colours that blend allow a step
:- _beside(Cell, Other), not _open(Cell, Other), color(Cell, Color), color(Other, Near),
   _blends(Color, Near).

% One way from the start to the finish.
%! the route goes on until the finish
1 { route(Cell, Next) : _beside(Cell, Next) } 1 :- _on_route(Cell), not finish(Cell).
_on_route(Cell) :- start(Cell).
_on_route(Next) :- route(_, Next).
%! the route takes only allowed steps
:- route(Cell, Next), not _open(Cell, Next).
%! the route never returns to the start
:- route(_, Cell), start(Cell).
%! the route enters each tile once
:- _cell(Cell), 2 { route(Before, Cell) }.

%! the finish can be reached
:- finish(Cell), not _on_route(Cell).

%! min_steps is not above max_steps
:- min_steps > max_steps.

%! the shortest way has at least min_steps steps
:- not min_steps + 1 { _on_route(Cell) }.

%! the shortest way has at most max_steps steps
:- max_steps + 2 { _on_route(Cell) }.

% The route is a shortest way because nothing bypasses any part of it: its tiles meet only in
% order, and each side area opens onto it at one tile.
%! no step cuts the route short
:- _open(Cell, Other), _on_route(Cell), _on_route(Other), not route(Cell, Other), not route(Other, Cell).
_branch(Cell, Other) :- _on_route(Cell), _open(Cell, Other), not _on_route(Other).
_branch(Cell, Next) :- _branch(Cell, Other), _open(Other, Next), not _on_route(Next).
%! no side area bypasses the route
:- _cell(Other), 2 { _branch(Cell, Other) }.

steps(Count - 1) :- Count = { _on_route(Cell) }.

tile_color(X, Y, Color) :- color((X, Y), Color).
tile_char(X, Y, "S") :- start((X, Y)).
tile_char(X, Y, "F") :- finish((X, Y)).

#show color/2. #show start/1. #show finish/1. #show route/2. #show steps/1.
#show tile_char/3. #show tile_color/3.
