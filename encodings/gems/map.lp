% The ground of a gem dungeon and the order of play, for both dungeon.lp and playtest.lp.
%
% Play has three stages: 1 ends on the gem, 2 on the altar and 3 on the finish. Walls block the
% way, and so does lava until the player has stepped on the boots.
%
% Takes  sprite(Cell, Kind), where Kind is wall, gem, altar, lava or boots; the constants below
% Gives  start(Cell), finish(Cell), tile_char(X, Y, Char), tile_color(X, Y, Color)
%        touch(Stage, Feet, Cell): where the player can be in each stage; Feet is bare or shod

#const width = 10.
#const height = width.
% The fewest steps that each stage should take, however it is played.
#const min_stay = width.

#defined sprite/2.

_cell((0..width - 1, 0..height - 1)).
_beside((X, Y), (X + 1, Y)) :- X = 0..width - 2, Y = 0..height - 1.
_beside((X, Y), (X, Y + 1)) :- X = 0..width - 1, Y = 0..height - 2.
_beside(Other, Cell) :- _beside(Cell, Other).

start((0, 0)).
finish((width - 1, height - 1)).

_stage(1..3).
_goal(1, Cell) :- sprite(Cell, gem).
_goal(2, Cell) :- sprite(Cell, altar).
_goal(3, Cell) :- finish(Cell).

% _enters(Cell, Feet, After): a player with such feet may step on the cell, and then has those.
_enters(Cell, bare, bare) :-
    _cell(Cell), not sprite(Cell, wall), not sprite(Cell, lava), not sprite(Cell, boots).
_enters(Cell, bare, shod) :- sprite(Cell, boots).
_enters(Cell, shod, shod) :- _cell(Cell), not sprite(Cell, wall), _has_boots.
_has_boots :- sprite(_, boots).

% The reference solution goes wherever it can, so it exists if any solution does.
touch(Stage, Feet, Cell) :- _begins(Stage, Feet, Cell).
touch(Stage, After, Next) :-
    touch(Stage, Feet, Cell), not _goal(Stage, Cell), _beside(Cell, Next), _enters(Next, Feet, After).
_begins(1, bare, Cell) :- start(Cell).
_begins(Stage + 1, Feet, Cell) :- touch(Stage, Feet, Cell), _goal(Stage, Cell), _stage(Stage + 1).
_done(Stage) :- touch(Stage, _, Cell), _goal(Stage, Cell).

_look(wall, "#", blue; gem, "G", cyan; altar, "A", yellow; lava, "~", red; boots, "B", magenta).
tile_char(X, Y, Char) :- sprite((X, Y), Kind), _look(Kind, Char, _).
tile_color(X, Y, Color) :- sprite((X, Y), Kind), _look(Kind, _, Color).
tile_char(X, Y, "S") :- start((X, Y)).
tile_char(X, Y, "F") :- finish((X, Y)).

#show sprite/2. #show start/1. #show finish/1. #show touch/3.
#show tile_char/3. #show tile_color/3.
