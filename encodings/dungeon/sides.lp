% Names the sides of a cell. storeys.lp adds those of its floor and its ceiling.
%
% Takes  nothing
% Gives  only helpers for rooms.lp and pins.lp

% Sides, and what a quarter turn clockwise does to them.
_step(north, 0, -1, 0). _step(east, 1, 0, 0). _step(south, 0, 1, 0). _step(west, -1, 0, 0).
_clockwise(north, east). _clockwise(east, south). _clockwise(south, west). _clockwise(west, north).
