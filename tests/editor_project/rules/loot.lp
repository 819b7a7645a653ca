% Deep chests hold gems, and the wounded find potions.
#defined depth/1. #defined player_hp/1.

need(6) :- player_hp(Hp), Hp <= 2.
need(1) :- not need(6).

drop(Item) :-
    depth(Gems), need(Need),
    Item = @delta((coin(9), potion(Need), gem(Gems))).

% One to four coins.
coins(1 + @delta(binom(3, 1, 3))) :- drop(coin).

#show drop/1. #show coins/1.
