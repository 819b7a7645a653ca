% A plan over three storeys. Its drop is safe only because of the shortcut below it.
%
% Takes  planned(Cell, Node), and the rest of what generate gives
% Gives  the plan

#include "dungeon/plan.lp".

plan_room(gate, initial). plan_room((hall; loft; library; crypt), chamber).
plan_room((ascent; descent), stairs). plan_room(pit, pit). plan_room(landing, landing).
plan_room(vault, treasure). plan_room(boss, boss).

plan_link(gate, hall; ascent, loft; loft, library; pit, landing; descent, crypt; crypt, vault).
plan_passage(hall, (ascent; descent), 0, 1). plan_passage(loft, pit, 0, 2).
plan_passage(landing, hall, 0, 3). plan_passage(crypt, boss, 0, 1).

plan_shortcut(landing, hall).
plan_key(landing, iron). plan_lock(hall, descent, iron).
plan_key(library, gold). plan_lock(crypt, vault, gold).

%! the loft is above the gate, and the boss below it
:- planned(Cell, Node), storey(Cell, Z), height(Node, Wanted), Z != Wanted.
height(loft, 2; gate, 1; boss, 0).

#show.
