% Measures how far each room is from the start.
%
% Takes  what layout.lp gives
% Gives  distance(Cell, Steps): the fewest doors between the start and a room

#include "layout.lp".

#defined _statement/1.

% The distances worth considering. For a layout whose links are fixed, they are given.
_too_far(Count) :- room_count(Count), not _statement(_room_count).
_too_far(Width * Height) :- grid_size(Width, Height), _statement(_room_count).
_horizon(Cell, 1..Steps - 1) :- _anchor_site(Cell), _too_far(Steps), _links_are_free.
_anchor_site(Cell) :- _candidate(Cell, _, _).

_within(Cell, 0) :- start(Cell).
_within(Other, Steps + 1) :- _within(Cell, Steps), linked(Cell, Other), _horizon(Other, Steps + 1).
_within(Cell, Steps + 1) :- _within(Cell, Steps), _horizon(Cell, Steps + 1).
distance(Cell, Steps) :- _within(Cell, Steps), not _within(Cell, Steps - 1).
