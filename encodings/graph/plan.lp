% What holds of every level of a plan, whatever its grid. It takes the place of rooms.lp.
%
% Takes  _plan_node(Node, Name), _may_be(Node, Room), _starts(Node) if known, and for each passage
%        _plan_way(Way, From, To, Min, Max) and its corridors _plan_corridor(Way, Index, Node)
% Gives  placed(Node, Room), flagged(Node, Flag), start(Node), linked(Node, Other),
%        planned(Node, Name), and helpers for the files of dungeon/

#defined _plan_corridor/3. #defined _starts/1.

1 { _length(Way, Min..Max) } 1 :- _plan_way(Way, _, _, Min, Max), Min < Max.
_length(Way, Min) :- _plan_way(Way, _, _, Min, Min).
_stop(Way, 0, From) :- _plan_way(Way, From, _, _, _).
_stop(Way, Index, Node) :- _plan_corridor(Way, Index, Node), _length(Way, Length), Index <= Length.
_stop(Way, Length + 1, To) :- _plan_way(Way, _, To, _, _), _length(Way, Length).
_joins((Way, Index), Node, Other) :- _stop(Way, Index, Node), _stop(Way, Index + 1, Other).
_open(Wall) :- _joins(Wall, _, _).
linked(Node, Other; Other, Node) :- _joins(_, Node, Other).

planned(Node, Name) :- _plan_node(Node, Name).
_anchor(Node) :- _plan_node(Node, _).
_anchor(Node) :- _stop(_, _, Node).
1 { placed(Node, Room) : _may_be(Node, Room) } 1 :- _anchor(Node).
flagged(Node, Flag) :- placed(Node, Room), room_flag(Room, Flag).
start(Node) :- _starts(Node).
1 { start(Node) : flagged(Node, initial) } 1 :- not _starts(_).
_end(Node) :- _anchor(Node), not start(Node), { linked(Node, Other) } 1.
