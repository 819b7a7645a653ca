% Draws the enemy for one spawner, and says how tough the room's enemies are.
%
% Takes  depth(Depth), room_type(Type), player_stat(Stat, Value),
%        enemy_seen(Spawner, Kind) for the room's earlier spawners
% Gives  enemy(Kind), health_percent(Percent), pace_percent(Percent), boss_attack(Attack)

#include "tables/enemies.lp".

% The wizard's upgrades so far.
might(Might) :- Might = #sum { Level, Stat : player_stat(Stat, Level), Stat != hp }.

% Each kind has a haunt. The harder kinds come as the wizard gets deeper and stronger.
haunts(slime, garden; bat, crypt; hexer, library; beetle, hall).
base_weight(slime, 6; bat, 4).
base_weight((hexer; beetle), Depth + Might / 2) :- depth(Depth), might(Might).
enemy_weight(Kind, Weight + 6) :- base_weight(Kind, Weight), haunts(Kind, Type), room_type(Type).
enemy_weight(Kind, Weight) :-
    base_weight(Kind, Weight), room_type(Type), Type != boss, not haunts(Kind, Type).
enemy_weight(boss, 1) :- room_type(boss).

% A spawner may stay empty near the top, or for a hurt wizard. A room's first never does.
enemy_weight(none, 2 * (6 - Hp) + 2 * (4 - Depth)) :-
    enemy_seen(_, _), player_stat(hp, Hp), depth(Depth).

health_percent(80 + 20 * Depth + 5 * Might) :- depth(Depth), might(Might).
pace_percent(92 + 8 * Depth) :- depth(Depth).

% The boss learns as it retreats.
learns(fan, 1; ring, 1; spiral, 2; rush, 3).
boss_attack(Attack) :- learns(Attack, From), depth(Depth), Depth >= From.

#show health_percent/1.
#show pace_percent/1.
#show boss_attack/1.
