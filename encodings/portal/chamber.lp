% A test chamber in the manner of Portal, with the plan that solves it.
%
% Button 0 is pressed by hand, and button N is held down by cube N alone. Each button opens the
% next dispenser, and the last opens the exit. A portal joins any two panels. A step is a jump or
% a portal move from one floor area to another.
%
% Takes  the constants below, and those of room.lp
% Gives  what room.lp gives
%        object(Object, Cell), where Object is entrance, exit, button(N) or dispenser(N)
%        door(Object, Side): the wall that holds the entrance or the exit
%        wire(Button, Object), area(Object, Cell): the floor one can walk to from the object
%        visit(Leg, Object): the objects in the order of the plan, from 0
%        crossing(Leg, Move): a jump or a portal lies on the way to that leg's object
%        departure(Leg, Cell), arrival(Leg, Cell): the two ends of the crossing
%        steps(Count): the number of crossings; no plan has fewer

#include "room.lp".

#const cubes = 2.
#const min_steps = 2 * cubes + 1.
#const max_steps = 2 * cubes + 2.

visit(0, entrance).
visit(2 * Number + 1, button(Number)) :- Number = 0..cubes.
visit(2 * Number, dispenser(Number)) :- Number = 1..cubes.
visit(2 * cubes + 2, exit).
wire(button(Number), Object) :- visit(Leg, button(Number)), visit(Leg + 1, Object).
_leg(Leg, From, To) :- visit(Leg - 1, From), visit(Leg, To).

%! each object stands on a floor with no roof
1 { object(Object, Cell) : floor(Cell), not _roofed(Cell) } 1 :- visit(_, Object).
%! a cell holds one object or panel
:- _cell(Cell), 2 { object(Object, Cell); _portal_site(Cell) }.
_occupied(Cell) :- object(_, Cell).
%! no two objects stand side by side
:- _occupied(Cell), _beside(Cell, Other), _occupied(Other).

%! each door faces one way
{ door(Object, Side) : _side(Side, _, _) } = 1 :- Object = (entrance; exit).
%! the entrance and the exit are in the outer walls
:- door(Object, Side), object(Object, Cell), not _outer_wall(Cell, Side).

% Following each object's area avoids any join of two coordinates.
area(Object, Cell) :- object(Object, Cell).
area(Object, Other) :- area(Object, Cell), _walk(Cell, Other).
_height(Object, Level) :- object(Object, Cell), _level(Cell, Level).
%! an area is level
:- area(Object, Cell), _level(Cell, Level), not _height(Object, Level).
_together(Object, Other) :- area(Object, Cell), object(Other, Cell), _pair(Object, Other).
_pair(From, To) :- _leg(_, From, To).
_pair(entrance, exit).

%! the exit is not in the area of the entrance
:- _together(entrance, exit).

%! a leg between two areas is one jump or one portal
1 { crossing(Leg, (jump; portal)) } 1 :- _leg(Leg, From, To), not _together(From, To).
%! a crossing starts in the area of the last object
1 { departure(Leg, Cell) : area(From, Cell) } 1 :- crossing(Leg, _), _leg(Leg, From, _).
%! a crossing ends in the area of the next object
1 { arrival(Leg, Cell) : area(To, Cell) } 1 :- crossing(Leg, _), _leg(Leg, _, To).
%! a portal is entered at a panel
:- crossing(Leg, portal), departure(Leg, Cell), not _portal_site(Cell).
%! a portal is left at a panel
:- crossing(Leg, portal), arrival(Leg, Cell), not _portal_site(Cell).
_jumped(Leg) :- departure(Leg, Cell), _jump(Cell, Landing), arrival(Leg, Landing).
%! a jump goes down from an edge
:- crossing(Leg, jump), not _jumped(Leg).

%! min_steps is not above max_steps
:- min_steps > max_steps.
%! the plan has at least min_steps steps
:- not min_steps { crossing(Leg, Move) }.
%! the plan has at most max_steps steps
:- max_steps + 1 { crossing(Leg, Move) }.

% Nothing but a portal leads upward.
_climbs :- _leg(_, From, To), _height(From, Low), _height(To, High), Low < High.
%! a portal is needed
:- not _climbs.

% Whoever gets to a panel can get back to the entrance, which has one, and start over.
_reached(Cell) :- object(entrance, Cell).
_reached(Cell) :- _portal_site(Cell).
_reached(Other) :- _reached(Cell), _passes(Cell, Other).
_passes(Cell, Other) :- _walk(Cell, Other).
_passes(Cell, Other) :- _jump(Cell, Other).
_escapes(Cell) :- _portal_site(Cell).
_escapes(Cell) :- _passes(Cell, Other), _escapes(Other).
_entrance_has_panel :- area(entrance, Cell), _portal_site(Cell).

%! no area is a trap
:- _reached(Cell), not _escapes(Cell).
%! a portal leads back to the entrance
:- not _entrance_has_panel.

steps(Count) :- Count = { crossing(Leg, Move) }.

#show object/2. #show door/2. #show wire/2. #show area/2. #show visit/2. #show steps/1.
#show crossing/2. #show departure/2. #show arrival/2.
