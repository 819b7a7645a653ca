% The four sides of a cell.
%
% Takes  nothing
% Gives  _side(Side, DX, DY), _opposite(Side, Other)

_side(north, 0, -1; east, 1, 0; south, 0, 1; west, -1, 0).
_opposite(Side, Other) :- _side(Side, DX, DY), _side(Other, -DX, -DY).
