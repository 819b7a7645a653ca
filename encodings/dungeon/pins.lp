% Fixes parts of the level by hand.
%
% Takes  pinned_room(Cell, Room), pinned_room(Cell, Room, Turns), pinned_start(Cell),
%        pinned_door(Cell, Side, State), where State is open, sealed or the number of a lock,
%        and what blocked.lp takes
% Gives  nothing; it only rejects levels

#include "blocked.lp".

#defined pinned_room/2. #defined pinned_room/3. #defined pinned_start/1.
#defined pinned_door/3.

_pinned_wall((2 * X + DX, 2 * Y + DY), State, pinned_door((X, Y), Side, State)) :-
    pinned_door((X, Y), Side, State), _step(Side, DX, DY, 0).
_pinned_wall((2 * X + DX, 2 * Y + DY, 2 * Z + DZ), State, pinned_door((X, Y, Z), Side, State)) :-
    pinned_door((X, Y, Z), Side, State), _step(Side, DX, DY, DZ).

:- pinned_room(Cell, Room), not placed(Cell, Room), not _waived(pinned_room(Cell, Room)).
:- pinned_room(Cell, Room, Turns), not _put(Cell, Room, Turns),
   not _waived(pinned_room(Cell, Room, Turns)).
:- pinned_start(Cell), not start(Cell), not _waived(pinned_start(Cell)).
:- _pinned_wall(Wall, sealed, Pin), _open(Wall), not _waived(Pin).
:- _pinned_wall(Wall, State, Pin), State != sealed, not _open(Wall), not _waived(Pin).
