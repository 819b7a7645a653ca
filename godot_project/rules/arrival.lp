% Decides what lies in the first room as the wizard comes down the stairs. It is no part of the
% floor's own rules, since a floor is generated long before anyone knows the wizard's health.
%
% Takes  player_stat(Stat, Value)
% Gives  drop(Item)

drop(potion) :- player_stat(hp, Hp), Hp <= 2.

#show drop/1.
