% Lets any room stand anywhere, so that every level is an answer.
%
% Takes  the room facts of rooms.lp, grid_size(Width, Height)
% Gives  only the choices for layout.lp

#defined _is_stacked/0. #defined grid_storeys/1.

_candidate((0..Width - 1, 0..Height - 1), Room, Turns) :-
    grid_size(Width, Height), _shape(Room, Turns, 0, 0, 0), not _is_stacked.
_candidate((0..Width - 1, 0..Height - 1, 0..Storeys - 1), Room, Turns) :-
    _is_stacked, grid_size(Width, Height), grid_storeys(Storeys), _shape(Room, Turns, 0, 0, 0).
_links_are_free.
