% Every door leads to a cave or a hall.
next_room(@delta((cave(3), hall(1)), Cell, Side)) :- current_room(Cell), current_door(Side, _).
