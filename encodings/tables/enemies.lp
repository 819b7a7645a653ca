% Draws the enemy for one spawner, favouring the type that has been seen least.
%
% Takes  enemy_weight(Type, Weight); the type `none` stands for no enemy
%        enemy_seen(Id, Type) for each enemy so far, with any distinct ids
% Gives  enemy(Type)

#include "pick.lp".

#defined enemy_seen/2.

% What each enemy of another type adds to a weight.
#const variety_pull = 1.

option(enemy, none, Weight) :- enemy_weight(none, Weight).
option(enemy, Type, Weight + Others * variety_pull) :-
    enemy_weight(Type, Weight), Type != none, Weight > 0,
    Others = #count { Id : enemy_seen(Id, Other), Other != Type, Other != none }.
enemy(Type) :- picked(enemy, Type).

#show enemy/1.
