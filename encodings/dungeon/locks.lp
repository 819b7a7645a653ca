% Divides the level into zones, one behind the other, with a locked door between each two.
% Each key lies in the zone before its lock, and the goal lies behind all locks.
%
% Takes  lock_count(Count), pinned_key(Cell, Key) where 0 means none, and what goal.lp takes
% Gives  locked(Cell, Other, Key): key number Key opens the way from Cell on to Other
%        key(Cell, Key), zone(Cell, Keys): reaching the room takes that many keys

#include "goal.lp".
#include "walls.lp".

#defined lock_count/1. #defined pinned_key/2. #defined _pinned_wall/3.

_key_number(1..Count) :- lock_count(Count), not _waived(lock_count(Count)).

% Choose a door for each lock, and a room for each key.
1 { _lock(Wall, Key) : _open(Wall) } 1 :- _key_number(Key).
1 { key(Cell, Key) : zone(Cell, Key - 1) } 1 :- _key_number(Key).

% A zone spreads through every door that has no lock.
_passage(Cell, Other) :- _link(Wall, Cell, Other), not _lock(Wall, _).
zone(Cell, 0) :- start(Cell).
zone(Other, Keys) :- zone(Cell, Keys), _passage(Cell, Other).
zone(Other, Key) :- locked(_, Other, Key).
locked(Cell, Other, Key) :- _lock(Wall, Key), _link(Wall, Cell, Other), zone(Cell, Key - 1).

% A room in two zones would mean a way around a lock.
:- _anchor(Cell), not 1 { zone(Cell, Keys) } 1.
:- _key_number(Key), not locked(_, _, Key).
:- _goal(Cell), zone(Cell, Keys), _key_number(Keys + 1).

:- pinned_key(Cell, 0), key(Cell, _), not _waived(pinned_key(Cell, 0)).
:- _pinned_wall(Wall, open, Pin), _lock(Wall, _), not _waived(Pin).
:- pinned_key(Cell, Key), Key > 0, not key(Cell, Key), not _waived(pinned_key(Cell, Key)).
:- _pinned_wall(Wall, Key, Pin), Key != open, Key != sealed, not _lock(Wall, Key), not _waived(Pin).
