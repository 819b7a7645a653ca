% Says on which storey each room has its origin.
%
% Takes  what layout.lp gives
% Gives  storey(Cell, Z)

#include "layout.lp".

storey((X, Y), 0) :- _anchor((X, Y)).
storey((X, Y, Z), Z) :- _anchor((X, Y, Z)).
