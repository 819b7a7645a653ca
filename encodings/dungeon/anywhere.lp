% Lets any room stand anywhere, so that every level is an answer.
%
% Takes  the room facts of rooms.lp, grid_size(Width, Height)
% Gives  only the choices for layout.lp

_candidate((0..Width - 1, 0..Height - 1), Room, Turns) :-
    grid_size(Width, Height), _shape(Room, Turns, 0, 0).
_links_are_free.
