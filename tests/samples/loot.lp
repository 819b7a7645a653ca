% A loot table of the size that games use: seven items over five stats.
%
% Takes  player_stat(Stat, Value)
% Gives  collectible(Item)

#include "tables/collectibles.lp".

collectible_weight(none, 4).
collectible_weight(medikit, 2).
collectible_weight(bandages, 3).
collectible_weight((boots; lens; gears; blade), 1).

improves((medikit; bandages), hp).
improves(boots, speed).
improves(lens, shot_speed).
improves(gears, shot_delay).
improves(blade, damage).

stat_range(hp, 0, 100).
stat_range(speed, 50, 150).
stat_range(shot_speed, 100, 200).
stat_range(shot_delay, 10, 1).
stat_range(damage, 10, 100).
