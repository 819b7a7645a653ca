% A map for a strategy game: a raised base for each player, and resources at fair distances.
%
% Takes  the constants below, and those of terrain.lp
% Gives  what terrain.lp gives
%        base(Player, Cell): the middle of a plateau of 3x3 cells; players count from 1
%        resource(Player, Number, Cell)
%        route(Player, Number, Step, Cell): a shortest walk from the base to that resource
%        tile_char(X, Y, Char), tile_color(X, Y, Color)

#include "terrain.lp".

% From 2 to 4.
#const players = 2.
% For each player. The first lies resource_distance steps from the base and each next one
% resource_spacing steps further, or up to tolerance steps more than that.
#const resources = 2.
#const resource_distance = 6.
#const resource_spacing = 2.
#const tolerance = 1.

_player(1..players).
_due(Number, resource_distance + (Number - 1) * resource_spacing) :- Number = 1..resources.
_step(0..resource_distance + (resources - 1) * resource_spacing + tolerance).

% Each base lies near a corner of its own, the first two opposite each other.
_corner(1, 0, 0; 2, 1, 1; 3, 1, 0; 4, 0, 1).
_site(Player, (|East * (width - 1) - X|, |South * (height - 1) - Y|)) :-
    _player(Player), _corner(Player, East, South), X = 1..width / 4, Y = 1..height / 4.
%! each player has a base
{ base(Player, Cell) : _site(Player, Cell) } = 1 :- _player(Player).

_plateau(Player, (X - 1..X + 1, Y - 1..Y + 1)) :- base(Player, (X, Y)).
_in_base(Cell) :- _plateau(_, Cell).
_summit(Cell) :- _in_base(Cell).

%! the bases do not touch
:- _plateau(Player, Cell), _next(Cell, _, Other), not _plateau(Player, Other), _in_base(Other).

_gate(Player, Cell) :- ramp(Cell, Side), _next(Cell, Side, Head), _plateau(Player, Head).
%! a base has one or two ramps
:- _player(Player), not 1 { _gate(Player, Cell) } 2.

_joined(Cell) :- base(1, Cell).
_joined(Other) :- _joined(Cell), _path(Cell, Other).
%! all bases are connected
:- base(_, Cell), not _joined(Cell).
%! all land can be reached
:- _cell(Cell), not _joined(Cell).

_within(Player, Cell, 0) :- base(Player, Cell).
_within(Player, Cell, Steps + 1) :- _within(Player, Cell, Steps), _step(Steps + 1).
_within(Player, Other, Steps + 1) :-
    _within(Player, Cell, Steps), _path(Cell, Other), _step(Steps + 1).

%! each player has all resources within reach
{ resource(Player, Number, Cell) : _within(Player, Cell, Steps + tolerance) } = 1 :-
    _player(Player), _due(Number, Steps).
_deposit(Cell) :- resource(_, _, Cell).
%! resources, ramps and bases do not overlap
:- _cell(Cell), 2 { resource(Player, Number, Cell); _sloped(Cell); _in_base(Cell) }.
%! no two resources touch
:- _deposit(Cell), _next(Cell, _, Other), _deposit(Other).

%! resources lie at fair distances
:- resource(Player, Number, Cell), _due(Number, Steps), _within(Player, Cell, Steps - 1).
%! each resource is closer to its player than to any rival
:- resource(Player, Number, Cell), _due(Number, Steps), _within(Rival, Cell, Steps + tolerance),
   Rival != Player.
%! a resource can be entered from two sides at most
:- _deposit(Cell), 3 { _path(Cell, Other) }.
%! a resource lies at a cliff
:- _deposit(Cell), _flush(Cell, Side) : _next(Cell, Side, _).

route(Player, Number, Steps, Cell) :-
    resource(Player, Number, Cell), _within(Player, Cell, Steps), not _within(Player, Cell, Steps - 1).
route(Player, Number, Steps - 1, Before) :-
    route(Player, Number, Steps, Cell), _step(Steps - 1), _homeward(Player, Cell, Before),
    not _homeward(Player, Cell, Other) : _next(Cell, _, Other), Other < Before.
_homeward(Player, Cell, Before) :-
    _path(Cell, Before), _within(Player, Before, Steps), not _within(Player, Cell, Steps).

_shade(0, green; 1, yellow; 2, red; 3..levels, white).
_arrow(north, "^"; east, ">"; south, "v"; west, "<").
tile_color(X, Y, Color) :- elevation((X, Y), Level), _shade(Level, Color).
tile_char(X, Y, Char) :- ramp((X, Y), Side), _arrow(Side, Char).
tile_char(X, Y, "$") :- _deposit((X, Y)).
tile_char(X, Y, "B") :- _in_base((X, Y)).
tile_char(X, Y, Level) :-
    elevation((X, Y), Level), not _sloped((X, Y)), not _deposit((X, Y)), not _in_base((X, Y)).

#show base/2. #show resource/3. #show route/4. #show tile_char/3. #show tile_color/3.
