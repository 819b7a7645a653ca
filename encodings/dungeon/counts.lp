% Bounds the number of rooms: in all, with a flag, and of a kind.
%
% Takes  room_count(Count), flag_bounds(Flag, Min, Max), room_bounds(Room, Min, Max),
%        and what layout.lp gives
% Gives  nothing; it only rejects levels

#defined flag_bounds/3. #defined room_bounds/3.

% There is one start room, unless the bounds say otherwise.
_flag_bounds(Flag, Min, Max) :- flag_bounds(Flag, Min, Max).
_flag_bounds(initial, 1, 1) :- room_flag(_, initial), not flag_bounds(initial, _, _).

:- not start(_).
:- room_count(Count), not Count { _anchor(Cell) } Count, not _waived(_room_count).
:- _flag_bounds(Flag, Min, Max), not Min { flagged(Cell, Flag) } Max, not _waived(flag(Flag)).
:- room_bounds(Room, Min, Max), not Min { placed(Cell, Room) } Max, not _waived(room(Room)).
