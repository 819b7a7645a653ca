% Says how each room is turned, and where its open doors are.
%
% Takes  what layout.lp gives
% Gives  turned(Cell, Turns), door(Cell, Side)

#include "layout.lp".
#include "sides.lp".

turned(Cell, Pose \ 4) :- _put(Cell, _, Pose).

% A wall between east and west has an odd X.
door(Cell, east; Other, west) :- _joins((U, V), Cell, Other), _open((U, V)), U \ 2 = 1.
door(Cell, south; Other, north) :- _joins((U, V), Cell, Other), _open((U, V)), U \ 2 = 0.
door(Cell, Side; Other, Back) :- _joins((U, V, W), Cell, Other), _open((U, V, W)),
    _step(Side, U \ 2, V \ 2, W \ 2), _step(Back, -(U \ 2), -(V \ 2), -(W \ 2)).
