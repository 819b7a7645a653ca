% Terraced land. Cells of different elevation are parted by a cliff, unless a ramp joins them.
%
% Takes  _summit(Cell): the cells, and the only ones, at the top level; the constants below
% Gives  elevation(Cell, Level), from 0 to levels
%        ramp(Cell, Side): the cell slopes up to that side, and is entered only from its two ends
%        cliff(Cell, Side): the land drops on that side, with no ramp

#include "compass.lp".

#const width = 14.
#const height = width.
#const levels = 3.
#const max_ramps = width * height / 12.

#defined _summit/1.

_cell((0..width - 1, 0..height - 1)).
_next((X, Y), Side, (X + DX, Y + DY)) :-
    _cell((X, Y)), _side(Side, DX, DY), X + DX >= 0, X + DX < width, Y + DY >= 0, Y + DY < height.

% Land is shaped in blocks of 2x2 cells, which leaves no slivers.
_block_of((X, Y), (X / 2, Y / 2)) :- _cell((X, Y)).
_block(Block) :- _block_of(_, Block).
_adjoins(Block, Other) :-
    _next(Cell, _, Next), _block_of(Cell, Block), _block_of(Next, Other), Block != Other.
%! each block has one elevation
{ _terrace(Block, 0..levels - 1) } = 1 :- _block(Block).

%! a terrace is more than one block
:- _terrace(Block, Level), not _terrace(Other, Level) : _adjoins(Block, Other).
%! each level has its share of the land
:- Level = 0..levels - 1, not width * height / (6 * levels) { _terrace(Block, Level) }.

_at_least(Cell, Level) :- _terrace(Block, Level), _block_of(Cell, Block).
_at_least(Cell, levels) :- _summit(Cell).
_at_least(Cell, Level - 1) :- _at_least(Cell, Level), Level > 0.
_at_least(Cell, 0) :- _cell(Cell).
elevation(Cell, Level) :- _at_least(Cell, Level), not _at_least(Cell, Level + 1).

_drops(Cell, Side) :- _next(Cell, Side, Other), _at_least(Cell, Level), not _at_least(Other, Level).
_flush(Cell, Side) :-
    _next(Cell, Side, Other), _opposite(Side, Back), not _drops(Cell, Side), not _drops(Other, Back).
_one_up(Cell, Side) :-
    _next(Cell, Side, Other), elevation(Cell, Level), elevation(Other, Level + 1).

% A ramp has level ground at its foot and at its head.
{ ramp(Cell, Side) } :- _one_up(Cell, Side), _opposite(Side, Back), _flush(Cell, Back).
_sloped(Cell) :- ramp(Cell, _).
%! a cell holds one ramp at most
:- _cell(Cell), 2 { ramp(Cell, Side) }.
%! no two ramps touch
:- _sloped(Cell), _next(Cell, _, Other), _sloped(Other).

%! there are at most max_ramps ramps
:- max_ramps + 1 { _sloped(Cell) }.

_path(Cell, Other) :-
    _next(Cell, Side, Other), _flush(Cell, Side), not _sloped(Cell), not _sloped(Other).
_path(Cell, Head; Head, Cell) :- ramp(Cell, Side), _next(Cell, Side, Head).
_path(Cell, Foot; Foot, Cell) :- ramp(Cell, Side), _opposite(Side, Back), _next(Cell, Back, Foot).

cliff(Cell, Side) :- _drops(Cell, Side), _next(Cell, Side, Other), not _path(Cell, Other).

#show elevation/2. #show ramp/2. #show cliff/2.
