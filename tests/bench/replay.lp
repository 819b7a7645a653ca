% Has an answer only if one given level obeys the dungeon encoding and the rules beside this file.
%
% Takes  level_room(Cell, Room, Turns, Steps), level_link(Cell, Side, Lock) where 0 means no lock,
%        level_key(Cell, Key), grid_size(Width, Height), room_count(Count)
% Gives  all that the generator gives to rules

#include "dungeon/adjoining.lp".
#include "dungeon/doors.lp".
#include "dungeon/grid.lp".
#include "dungeon/locks.lp".
#include "dungeon/main_path.lp".
#include "dungeon/pins.lp".
#include "dungeon/shape.lp".

#defined level_link/3. #defined level_key/2.

_put(Cell, Room, Turns) :- level_room(Cell, Room, Turns, _).
start(Cell) :- level_room(Cell, _, _, 0).
_given((2 * X + DX, 2 * Y + DY), Lock) :- level_link((X, Y), Side, Lock), _step(Side, DX, DY, 0).
_open(Wall) :- _given(Wall, _).

% Distances are worked out anew, as far as the level says that they go.
_horizon(Cell, 1..Steps) :- level_room(Cell, _, _, Steps).
:- level_room(Cell, _, _, Steps), not distance(Cell, Steps).

:- _open(Wall), not _given(Wall, _).
:- _given(Wall, Key), Key > 0, not _lock(Wall, Key).
:- _lock(Wall, Key), not _given(Wall, Key).
:- level_key(Cell, Key), not key(Cell, Key).
:- key(Cell, Key), not level_key(Cell, Key).
