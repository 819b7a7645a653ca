% Adds locks of a named key until there are so many. None that it adds can be walked around.
%
% Takes  key_locks(Key, Count), and what keys.lp takes
% Gives  locked_with(Cell, Other, Key), where Cell is the nearer to the start

#include "keys.lp".
#include "steps.lp".

#defined key_locks/2.

_may_lock(Cell, Other) :- linked(Cell, Other), distance(Cell, Steps), distance(Other, Steps + 1),
    not _kept(Cell).
_may_lock(Cell, Other) :- linked(Cell, Other), distance(Cell, Steps), distance(Other, Steps + 1),
    not _kept(Other).
{ _put_lock(Cell, Other, Key) : _may_lock(Cell, Other) } Count :-
    key_locks(Key, Count), not _waived(key_locks(Key, Count)).
locked_with(Cell, Other, Key) :- _put_lock(Cell, Other, Key).
locked_with(Cell, Other, Key) :-
    _kept_lock(Cell, Other, Key), key_locks(Key, _), not _waived(_kept_lock(Cell, Other, Key)).

_unlocked(Cell, Other) :- _walks(Wall, Cell, Other), not _named_lock(Wall, _), not _lock(Wall, _).
_around(Cell, Cell) :- _put_lock(Cell, _, _).
_around(Cell, Other) :- _around(Cell, Near), _unlocked(Near, Other).

:- key_locks(Key, Count), not Count { _named_lock(Wall, Key) }, not _waived(key_locks(Key, Count)).
:- key_locks(Key, Count), not not _put_lock(_, _, Key), not { _named_lock(Wall, Key) } Count,
   not _waived(key_locks(Key, Count)).
:- _put_lock(Cell, Other, Key), not not _around(Cell, Other), key_locks(Key, Count),
   not _waived(key_locks(Key, Count)).
