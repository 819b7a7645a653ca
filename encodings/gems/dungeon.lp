% A dungeon in which the player fetches a gem, lays it on an altar and walks out.
% It can be finished, but may have shortcuts; no_shortcuts.lp rules those out.
%
% Takes  given(Cell, Kind): a part of the map to keep, where Kind may also be floor
%        the constant below, and those of map.lp and style.lp
% Gives  sprite(Cell, Kind), and what map.lp gives

#include "style.lp".

% With any lava there are boots, and no way through without them.
#const lava_tiles = 0.

#defined given/2.

{ sprite(Cell, wall) } :- _cell(Cell).
%! there is one gem and one altar
1 { sprite(Cell, Kind) : _cell(Cell) } 1 :- Kind = (gem; altar).
%! lava comes with one pair of boots
1 { sprite(Cell, boots) : _cell(Cell) } 1 :- lava_tiles > 0.
%! lava covers lava_tiles cells
lava_tiles { sprite(Cell, lava) : _cell(Cell) } lava_tiles :- lava_tiles > 0.
%! a cell holds one thing
:- _cell(Cell), 2 { sprite(Cell, Kind) }.

%! the given tiles are kept
:- given(Cell, Kind), Kind != floor, not sprite(Cell, Kind).
%! the given floor stays clear
:- given(Cell, floor), sprite(Cell, _).

%! walls cover wall_percent of the map
:- blemish(few_walls).
%! walls cover at most a tenth of the map more than that
:- blemish(many_walls).
%! each wall touches two more
:- blemish(lone_wall, _).
%! lava lies in pools
:- blemish(lone_lava, _).
%! the gem is set in three walls
:- blemish(loose_gem, _).
%! the altar stands in the open
:- blemish(cramped_altar, _).
%! the start and the finish are clear
:- blemish(blocked_door, _).

_joined(Cell) :- start(Cell).
_joined(Other) :- _joined(Cell), _beside(Cell, Other), not sprite(Other, wall).
%! no floor is walled off
:- _cell(Cell), not sprite(Cell, wall), not _joined(Cell).

_barefoot(Cell) :- start(Cell), lava_tiles > 0.
_barefoot(Other) :-
    _barefoot(Cell), _beside(Cell, Other), not sprite(Other, wall), not sprite(Other, lava).
%! the boots are needed
:- lava_tiles > 0, _barefoot(Cell) : _goal(_, Cell).

%! the dungeon can be finished
:- not _done(3).
