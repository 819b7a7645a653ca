% A house measured in tiles, with a choice of places for each door.
size(porch, 5, 4). size(parlour, 9, 7). size(study, 6, 6). size(bedroom, 7, 5).
size(ballroom, 16, 11). size(gallery, 12, 3). size(closet, 3, 3). size(crypt, 8, 8).
room(Room) :- size(Room, _, _).
room_rotates(parlour; bedroom; ballroom; gallery).
room_cell(Room, (0..W - 1, 0..H - 1)) :- size(Room, W, H).
room_optional_door(Room, (X, 0), north; Room, (X, H - 1), south) :- size(Room, W, H), X = 1..W - 2, X \ 3 = 1.
room_optional_door(Room, (0, Y), west; Room, (W - 1, Y), east) :- size(Room, W, H), Y = 1..H - 2, Y \ 3 = 1.
room_flag(porch, initial). room_flag(crypt, boss). room_flag((bedroom; closet; study), private).
room_flag((parlour; ballroom; gallery), public). room_flag(closet, treasure).
flag_bounds(boss, 1, 1). room_weight(gallery, 2).
