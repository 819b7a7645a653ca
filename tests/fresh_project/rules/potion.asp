potion(Cell) :- start(Cell), player_hp(Hp), Hp <= 2.
#show potion/1.
