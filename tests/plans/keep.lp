% An entrance, two fights, a hub, a loop with a shop, and the boss.
% Run: --size 140x140

#include "rooms.lp".

room_flag(gallery, boss).
plan_room(entrance, den). plan_room(hub, hub). plan_room(shop, shop). plan_room(lair, boss).
plan_room((first; second; east; west; far; guard; attic), fight).

plan_passage(entrance, first, 1, 2). plan_link(first, second). plan_passage(second, hub, 0, 2).
plan_passage(hub, east, 1, 3). plan_link(east, shop). plan_passage(shop, far, 1, 2).
plan_link(far, west). plan_passage(west, hub, 1, 3). plan_link(far, attic).
plan_passage(hub, guard, 1, 1). plan_link(guard, lair).
