% Two caves hold a trap.
2 { trap(Cell) : placed(Cell, cave) } 2.
