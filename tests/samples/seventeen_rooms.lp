% Seventeen rooms with the doors and flags that De Seta and Alviano give for WizardSet (2022),
% for which the number of layouts is published.

room(1..17).
room_door((1; 6; 7; 10; 11; 12; 14; 16; 17), north).
room_door((4; 5; 7; 8; 11; 13; 14; 15; 17), east).
room_door((2; 6; 7; 8; 9; 12; 15; 16; 17), south).
room_door((3; 5; 7; 9; 10; 13; 14; 15; 16), west).

room_flag(1, initial).
room_flag(2, boss).
room_flag((3; 4), treasure).
flag_bounds((initial; boss), 1, 1).
flag_bounds(treasure, 0, 1).
