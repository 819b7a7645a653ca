% Lists the cells of the grid.
%
% Takes  grid_size(Width, Height)
% Gives  cell(Cell), where Cell is (X, Y) from (0, 0); X grows east and Y south

cell((0..Width - 1, 0..Height - 1)) :- grid_size(Width, Height).
