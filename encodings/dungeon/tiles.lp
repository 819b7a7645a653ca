% For rooms that are measured in tiles: wide doors, doors that slide, mirroring, and a gap.
% A sampler may include it too, for grown floors.
%
% Takes  door_width(Kind, Cells), door_width(Room, Cell, Side, Cells): from its cell east or south
%        door_slide(Room, Cell, Side, Cells): it may move so far east or south
%        room_door_bounds(Room, Min, Max): how many of its doors are open
%        room_mirrors(Room), room_gap(Cells): the least distance between rooms that are not linked
% Gives  only helpers for rooms.lp and layout.lp

#include "drawn.lp".

#defined door_width/2. #defined door_width/4. #defined door_slide/4.
#defined room_door_bounds/3. #defined room_mirrors/1. #defined room_gap/1. #defined placed/2.
#defined _anchor/1. #defined _open/1. #defined _uses/4. #defined _too_close/2. #defined _waived/1.

_tracks_doors.
_mirrors(Room) :- room_mirrors(Room).
_gap(Cells) :- room_gap(Cells), Cells > 0.
_slide(Room, Door, Cells) :- door_slide(Room, Cell, Side, Cells), _door_at(Cell, Side, Door), Cells > 0.
_own_width(Room, Door, Cells) :- door_width(Room, Cell, Side, Cells), _door_at(Cell, Side, Door).
_width(Room, Door, Cells) :- _own_width(Room, Door, Cells).
_width(Room, Door, Cells) :- _door(Room, Door, Kind, _), door_width(Kind, Cells), not _own_width(Room, Door, _).

% A door that slides opens in one place, and no door opens inside a wide one.
:- _anchor(Cell), placed(Cell, Room), _slide(Room, Door, _), _door(Room, Door, _, _required),
   not _uses(Cell, Door, _, _), not _waived(doors(Room)).
:- placed(Cell, Room), _slide(Room, Door, _), 2 { _uses(Cell, Door, Wall, Width) },
   not _waived(doors(Room)).
:- placed(Cell, Room), _uses(Cell, _, (U, V), Width), Step = 1..Width - 1,
   _open((U + 2 * Step * (V \ 2), V + 2 * Step * (U \ 2))), not _waived(doors(Room)).
:- placed(Cell, Room), _uses(Cell, _, (U, V, W), Width), Step = 1..Width - 1,
   _open((U + 2 * Step * (V \ 2), V + 2 * Step * (U \ 2), W)), not _waived(doors(Room)).

:- _anchor(Cell), placed(Cell, Room), room_door_bounds(Room, Min, Max),
   not Min #count { Wall : _uses(Cell, _, Wall, _) } Max, not _waived(open_doors(Room)).
:- _too_close(Cell, Other), not _waived(_gap).
