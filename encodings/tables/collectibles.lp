% Draws a collectible, favouring those that improve the player's weakest stats.
%
% Takes  collectible_weight(Item, Weight); give `none` a weight for rolls that drop nothing
%        improves(Item, Stat), player_stat(Stat, Value),
%        stat_range(Stat, Worst, Best), where Worst may be the larger, as for a delay
% Gives  collectible(Item)

#include "pick.lp".

% How many times its own weight an item gains when its stat is at its worst.
#const need_pull = 3.

% How far each stat is from its best, in percent.
_need(Stat, (Best - Value) * 100 / (Best - Worst)) :-
    player_stat(Stat, Value), stat_range(Stat, Worst, Best), Worst != Best.
_item_need(Item, Percent) :- improves(Item, Stat), _need(Stat, Percent), 0 < Percent <= 100.
_item_need(Item, 100) :- improves(Item, Stat), _need(Stat, Percent), Percent > 100.

option(collectible, Item, Weight * (100 + need_pull * Need)) :-
    collectible_weight(Item, Weight), Need = #max { 0; Percent : _item_need(Item, Percent) }.
collectible(Item) :- picked(collectible, Item).

#show collectible/1.
