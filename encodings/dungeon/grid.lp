% Lists the cells of the grid.
%
% Takes  grid_size(Width, Height), and what storeys.lp takes if it is there
% Gives  cell(Cell), where Cell is (X, Y) from (0, 0), or (X, Y, Z); X grows east, Y south and Z up

#defined _is_stacked/0. #defined grid_storeys/1.

cell((0..Width - 1, 0..Height - 1)) :- grid_size(Width, Height), not _is_stacked.
cell((0..Width - 1, 0..Height - 1, 0..Storeys - 1)) :-
    _is_stacked, grid_size(Width, Height), grid_storeys(Storeys).
