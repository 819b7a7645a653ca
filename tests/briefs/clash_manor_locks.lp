% Five locks do not fit before a boss that is four doors away.
% Run: --size 160x160 --rooms 26
% Expect: unsatisfiable

#include "rooms/manor.lp".

lock_count(5). distance_bounds(boss, 2, 4). off_main_path(treasure).
