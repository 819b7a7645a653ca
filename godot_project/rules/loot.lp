% Draws the reward for clearing a room, favouring what the wizard lacks most.
%
% Takes  room_type(Type), player_stat(Stat, Value), stat_range(Stat, Worst, Best)
% Gives  collectible(Item), and drop(Item) if there is something to drop

#include "tables/collectibles.lp".

upgrade(damage; fire_rate; shot_speed; speed).
improves(Stat, Stat) :- upgrade(Stat).
improves((heart; potion), hp).

% The boss and the treasure room always give an upgrade.
generous :- room_type(boss; treasure).
collectible_weight(Stat, 1) :- upgrade(Stat).
collectible_weight(heart, 8; potion, 2; none, 40) :- not generous.

drop(Item) :- collectible(Item), Item != none, not room_type(initial).

#show drop/1.
