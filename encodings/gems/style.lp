% Finds what keeps a map from looking like a dungeon.
%
% Takes  what map.lp takes; the constant below
% Gives  blemish(Name, Cell), where Name is lone_wall, lone_lava, cramped_altar, loose_gem or
%        blocked_door; blemish(few_walls), blemish(many_walls)

#include "map.lp".

#const wall_percent = 50.

blemish(few_walls) :- not width * height * wall_percent / 100 { sprite(Cell, wall) }.
blemish(many_walls) :- width * height * (wall_percent + 10) / 100 + 1 { sprite(Cell, wall) }.
blemish(lone_wall, Cell) :-
    sprite(Cell, wall), not 2 { sprite(Other, wall) : _beside(Cell, Other) }.
blemish(lone_lava, Cell) :- sprite(Cell, lava), not sprite(Other, lava) : _beside(Cell, Other).
blemish(loose_gem, Cell) :- sprite(Cell, gem), not 3 { sprite(Other, wall) : _beside(Cell, Other) }.
blemish(blocked_door, Cell) :- sprite(Cell, _), start(Cell).
blemish(blocked_door, Cell) :- sprite(Cell, _), finish(Cell).

% An altar stands off the edge, with no wall within two steps.
_near(Cell, Other; Cell, Far) :- _beside(Cell, Other), _beside(Other, Far).
blemish(cramped_altar, Cell) :- sprite(Cell, altar), _near(Cell, Other), sprite(Other, wall).
blemish(cramped_altar, Cell) :- sprite(Cell, altar), not 4 { _beside(Cell, Other) }.
