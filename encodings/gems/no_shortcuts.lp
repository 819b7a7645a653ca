% A gem dungeon in which every solution spends at least min_stay steps in each stage.
%
% It quantifies over play. Stock clingo does not, and gives the dungeons of dungeon.lp.
%
% Takes  what dungeon.lp takes
% Gives  what dungeon.lp gives

#include "dungeon.lp".

__level_design(sprite(Cell, Kind)) :- sprite(Cell, Kind).

% Every step can be taken back, so any way through one stage is part of a solution. A play is
% therefore one stage, and the tiles that it crosses.
%! a play is one stage
{ _played(Stage) : _stage(Stage) } 1.
{ _crosses(Feet, Cell) : _enters(Cell, _, Feet) } :- _played(_).
#heuristic _played(Stage) : _stage(Stage). [1, false]

_stands(Feet, Cell) :- _played(Stage), _begins(Stage, Feet, Cell), _crosses(Feet, Cell).
_stands(After, Next) :-
    _stands(Feet, Cell), _beside(Cell, Next), _enters(Next, Feet, After), _crosses(After, Next).
_arrives :- _played(Stage), _goal(Stage, Cell), _stands(_, Cell).
_hurried :- _arrives, { _stands(Feet, Cell) } min_stay.

__concept :- not _hurried.
