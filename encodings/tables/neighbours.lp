% Draws the type of the room behind a door while a floor grows. A type is a flag or a room id.
%
% Takes  follows(Type, Next, Weight): how likely Next is beside a room of Type; `none` seals the door
%        clusters_around(Type): beside such a room, each neighbour makes its own type likelier
%        alternates_around(Type): beside such a room, each neighbour makes other types likelier
%        current_room(Cell), placed(Cell, Room), flagged(Cell, Flag), linked(Cell, Other)
% Gives  next_room(Type)

#include "pick.lp".

#defined clusters_around/1. #defined alternates_around/1.

% What one neighbour adds to a weight.
#const neighbour_pull = 1.

% The types of the room that is growing, and of its neighbours so far.
_here(Type) :- current_room(Cell), flagged(Cell, Type).
_here(Type) :- current_room(Cell), placed(Cell, Type).
_beside(Other) :- current_room(Cell), linked(Cell, Other).
_neighbour(Other, Type) :- _beside(Other), flagged(Other, Type).
_neighbour(Other, Type) :- _beside(Other), placed(Other, Type).

% The neighbours that speak for each type.
_may_follow(Next) :- _here(Type), follows(Type, Next, Weight), Weight > 0.
_speaks_for(Other, Next) :-
    _here(Type), clusters_around(Type), _may_follow(Next), _neighbour(Other, Next).
_speaks_for(Other, Next) :-
    _here(Type), alternates_around(Type), _may_follow(Next), Next != none,
    _beside(Other), not _neighbour(Other, Next).

option(next_room, Next, Base + Voices * neighbour_pull) :-
    _may_follow(Next),
    Base = #sum { Weight, Type : _here(Type), follows(Type, Next, Weight) },
    Voices = #count { Other : _speaks_for(Other, Next) }.
next_room(Type) :- picked(next_room, Type).
