% Places named keys, and says which doors ask for them. That no order of play ends in a trap is
% checked by the generator, and is not written here.
%
% Takes  key_count(Key, Count): keys are added until so many lie in the level
%        key_required(Key): each way to the goal has a door that asks for it
%        flag_lock(Flag, Key): all doors of such rooms have its lock; and what progression.lp takes
% Gives  holds_key(Cell, Key), locked_with(Cell, Other, Key),
%        needs_key(Cell, Other, Key): the way on to Other has its lock, or a door that needs it

#include "goal.lp".
#include "roles.lp".

#defined key_count/2. #defined key_required/1. #defined flag_lock/2. #defined _lock/2.
#defined _kept/1. #defined _kept_key/2. #defined _kept_lock/3.

{ _put_key(Cell, Key) : _anchor(Cell), not _kept(Cell) } Count :-
    key_count(Key, Count), not _waived(key_count(Key, Count)).
holds_key(Cell, Key) :- _put_key(Cell, Key).
holds_key(Cell, Key) :- _kept_key(Cell, Key), key_count(Key, _), not _waived(_kept_key(Cell, Key)).
locked_with(Other, Cell, Key) :-
    flag_lock(Flag, Key), flagged(Cell, Flag), linked(Cell, Other), not _waived(flag_lock(Flag, Key)).
_named_lock(Wall, Key) :- locked_with(Cell, Other, Key), _link(Wall, Cell, Other).

_to_pass(Room, ((0, 0, 0), Side), Key) :- door_needs(Room, Side, Key).
_to_pass(Room, Door, Key) :- door_needs(Room, Cell, Side, Key), _door_at(Cell, Side, Door).
_to_leave(Room, ((0, 0, 0), Side), Key) :- exit_needs(Room, Side, Key).
_to_leave(Room, Door, Key) :- exit_needs(Room, Cell, Side, Key), _door_at(Cell, Side, Door).
_guarded(Wall, Key) :- _named_lock(Wall, Key).
_guarded(Wall, Key) :- placed(Cell, Room), _to_pass(Room, Door, Key), _uses(Cell, Door, Wall, _).
_asks(Wall, Cell, Key) :- _guarded(Wall, Key), _link(Wall, Cell, _).
_asks(Wall, Cell, Key) :- placed(Cell, Room), _to_leave(Room, Door, Key), _uses(Cell, Door, Wall, _).
needs_key(Cell, Other, Key) :- _asks(Wall, Cell, Key), _link(Wall, Cell, Other).

% A shortcut is walked backwards only once its far side is known.
_walks(Wall, Cell, Other) :- _link(Wall, Cell, Other),
    not _plays(Wall, Other, Cell, one_way), not _plays(Wall, Other, Cell, shortcut).
_without(Key, Cell) :- key_required(Key), start(Cell).
_without(Key, Other) :- _without(Key, Cell), _walks(Wall, Cell, Other), not _asks(Wall, Cell, Key).

% With `not not`, the search does not take a longer way round for a step towards none.
:- _goal(Cell), key_required(Key), not not _without(Key, Cell), not _waived(key_required(Key)).

:- key_count(Key, Count), not Count { holds_key(Cell, Key) }, not _waived(key_count(Key, Count)).
:- key_count(Key, Count), not not _put_key(_, Key), not { holds_key(Cell, Key) } Count,
   not _waived(key_count(Key, Count)).
:- holds_key(Cell, _), not _anchor(Cell), not _waived(_marks).
:- locked_with(Cell, Other, _), not linked(Cell, Other), not _waived(_marks).
:- _named_lock(Wall, Key), _named_lock(Wall, Other), Key < Other, not _waived(_one_lock).
:- _named_lock(Wall, _), _lock(Wall, _), not _waived(_one_lock).
:- _kept_key(Cell, Key), not holds_key(Cell, Key), not _waived(_kept_key(Cell, Key)).
:- _kept_lock(Cell, Other, Key), not locked_with(Cell, Other, Key), not locked_with(Other, Cell, Key),
   not _waived(_kept_lock(Cell, Other, Key)).
