% Gives links their direction, from the roles of their doors and from one_way/2 and shortcut/2.
%
% Takes  the roles of progression.lp, and what layout.lp gives
% Gives  passable(Cell, Other): a link can be walked that way, if need be with keys

#include "progression.lp".
#include "outside.lp".
#include "walls.lp".

_tracks_doors.
_role(Room, ((0, 0, 0), Side), Role) :- door_role(Room, Side, Role).
_role(Room, Door, Role) :- door_role(Room, Cell, Side, Role), _door_at(Cell, Side, Door).
_leads_outside(Room, Door) :- _role(Room, Door, outside).

_plays(Wall, Cell, Other, Role) :-
    placed(Cell, Room), _role(Room, Door, Role), _uses(Cell, Door, Wall, _), _link(Wall, Cell, Other).
_plays(Wall, Cell, Other, one_way) :- one_way(Cell, Other), _link(Wall, Cell, Other).
_plays(Wall, Cell, Other, shortcut) :- shortcut(Cell, Other), _link(Wall, Cell, Other).

_leads(Wall, Cell, Other) :- _plays(Wall, Cell, Other, (exit; one_way; shortcut)).
_leads(Wall, Cell, Other) :- _plays(Wall, Other, Cell, entrance).
passable(Cell, Other) :- _link(Wall, Cell, Other), not _plays(Wall, Other, Cell, one_way).

% The rooms that links lead to from the start, with no help from a shortcut.
_led_to(Cell) :- start(Cell).
_led_to(Other) :- _led_to(Cell), _link(Wall, Cell, Other),
    not _leads(Wall, Other, Cell), not _plays(Wall, Cell, Other, shortcut).

:- one_way(Cell, Other), not linked(Cell, Other), not _waived(_marks).
:- shortcut(Cell, Other), not linked(Cell, Other), not _waived(_marks).
:- _leads(Wall, Cell, Other), _leads(Wall, Other, Cell), not _waived(_roles).
:- _plays(Wall, Cell, Other, one_way), _plays(Wall, Cell, Other, shortcut), not _waived(_roles).
:- _shut_in(Cell), not _waived(_outside).

% The second follows from the first. It tells the search which doors are at fault.
:- _anchor(Cell), not _led_to(Cell), not _waived(_roles).
:- linked(Cell, Other), not not _led_to(Cell), not _led_to(Other), not _waived(_roles).
