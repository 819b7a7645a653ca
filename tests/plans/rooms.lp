% Rooms in tiles for the plans here: halls with a wide sliding door in each wall, and corridors.
#include "dungeon/plan.lp".
#show.

box(den, 7, 7). box(hall, 13, 9). box(gallery, 17, 7). box(court, 15, 15). box(study, 9, 11).
box(short, 3, 4). box(middle, 6, 4). box(long, 10, 4).
room(Room) :- box(Room, _, _).
room_cell(Room, (0..Width - 1, 0..Height - 1)) :- box(Room, Width, Height).
room_rotates(Room) :- room(Room).
room_flag((den; hall; gallery; court; study; wing), fight).
room_flag(court, hub; study, shop; den, shop).
door_width(arch, 2).

wall(Room, (1, 0), north, Width - 4; Room, (1, Height - 1), south, Width - 4;
     Room, (0, 1), west, Height - 4; Room, (Width - 1, 1), east, Height - 4) :-
    box(Room, Width, Height), room_flag(Room, fight).
room_optional_door(Room, Cell, Side, arch) :- wall(Room, Cell, Side, _).
door_slide(Room, Cell, Side, Cells) :- wall(Room, Cell, Side, Cells).

room(wing). room_mirrors(wing). room_cell(wing, (0..13, 0..5; 0..5, 6..9)).
wall(wing, (1, 0), north, 10; wing, (13, 1), east, 2; wing, (1, 9), south, 2; wing, (0, 1), west, 6).

room_flag((short; middle; long; bend), corridor).
room_door(Room, (0, 1), west, arch; Room, (Width - 1, 1), east, arch) :- box(Room, Width, 4).
room(bend). room_cell(bend, (0..3, 0..3)). room_door(bend, (0, 1), west, arch; bend, (1, 3), south, arch).
