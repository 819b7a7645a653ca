% The architecture of a test chamber: platforms, the floor on them, and how one gets about.
%
% Cells are (X, Y, Z) with Y up, as in Godot. One walks on a level and jumps down any height, but
% cannot climb.
%
% Takes  the constants below
% Gives  solid(Cell), floor(Cell): an empty cell to stand in
%        panel(Cell, Side): the surface on that side of a floor cell takes a portal

#const width = 6.
#const depth = 8.
#const height = 4.
#const platforms = 5.
#const min_overhangs = 4.
#const panels = 6.

_cell((0..width - 1, 0..height - 1, 0..depth - 1)).
_side(north, 0, -1; east, 1, 0; south, 0, 1; west, -1, 0).
_toward((X, Y, Z), Side, (X + DX, Y, Z + DZ)) :- _cell((X, Y, Z)), _side(Side, DX, DZ).
_beside(Cell, Other) :- _toward(Cell, _, Other), _cell(Other).
_outer_wall(Cell, Side) :- _toward(Cell, Side, Other), not _cell(Other).
_over((X, Y + 1, Z), (X, Y, Z)) :- _cell((X, Y, Z)), Y < height - 1.
_level((X, Y, Z), Y) :- _cell((X, Y, Z)).

% A platform is a pillar that stands on the ground, or a shelf that juts from a wall.
_plot(X, Z, X + Wide - 1, Z + Deep - 1) :-
    Wide = 2..3, Deep = 2..3, X = 0..width - Wide, Z = 0..depth - Deep.
_shape(box(X, 0, Z, ToX, Top, ToZ)) :- _plot(X, Z, ToX, ToZ), Top = 0..height - 2.
_shape(box(X, Top, Z, ToX, Top, ToZ)) :-
    _plot(X, Z, ToX, ToZ), Top = 1..height - 2, X * Z * (width - 1 - ToX) * (depth - 1 - ToZ) = 0.
_fills(Box, (X..ToX, Y..ToY, Z..ToZ)) :- _shape(Box), Box = box(X, Y, Z, ToX, ToY, ToZ).

%! the chamber has its number of platforms
platforms { _platform(Box) : _shape(Box) } platforms.
solid(Cell) :- _platform(Box), _fills(Box, Cell).

floor(Cell) :- _level(Cell, 0), not solid(Cell).
floor(Cell) :- _over(Cell, Below), solid(Below), not solid(Cell).
_roofed(Below) :- _over(Cell, Below), solid(Cell).
_roofed(Below) :- _over(Cell, Below), _roofed(Cell).
_overhang(Cell) :- _over(Cell, Below), solid(Cell), not solid(Below).

%! at least min_overhangs boxes hang over empty space
:- not min_overhangs { _overhang(Cell) }.

_faces(Cell, Side) :- _outer_wall(Cell, Side).
_faces(Cell, Side) :- _toward(Cell, Side, Other), solid(Other).
%! the chamber has its number of panels
panels { panel(Cell, Side) : floor(Cell), _faces(Cell, Side) } panels.
_portal_site(Cell) :- panel(Cell, _).
%! a cell has one panel at most
:- _cell(Cell), 2 { panel(Cell, Side) }.

% _lands(Air, Cell): whoever steps into Air comes down on Cell.
_lands(Cell, Cell) :- floor(Cell).
_lands(Air, Cell) :- _over(Air, Below), _lands(Below, Cell), not solid(Air).
_walk(Cell, Other) :- _beside(Cell, Other), floor(Cell), floor(Other).
_jump(Cell, Landing) :- floor(Cell), _beside(Cell, Air), _lands(Air, Landing), Air != Landing.

#show solid/1. #show floor/1. #show panel/2.
