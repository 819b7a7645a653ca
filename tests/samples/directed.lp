% Three locks and a far boss, for mixed_rooms.lp.

lock_count(3).
distance_bounds(boss, 14, #sup).
off_main_path(treasure).
