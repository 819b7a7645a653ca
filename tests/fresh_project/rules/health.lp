low_health :- player_hp(Hp), Hp <= 2.
