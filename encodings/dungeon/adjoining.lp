% Says which flags must, or must not, be behind each other's doors.
%
% Takes  must_adjoin(Flag, Other): each Flag room is linked to some Other room
%        must_not_adjoin(Flag, Other), and what layout.lp gives
% Gives  nothing; it only rejects levels

#include "layout.lp".

#defined must_adjoin/2. #defined must_not_adjoin/2.

_sought(Flag) :- must_adjoin(_, Flag).
_sought(Flag) :- must_not_adjoin(_, Flag).
_adjoins(Cell, Flag) :- _sought(Flag), flagged(Other, Flag), linked(Other, Cell).

:- must_adjoin(Flag, Other), flagged(Cell, Flag), not _adjoins(Cell, Other),
   not _waived(must_adjoin(Flag, Other)).
:- must_not_adjoin(Flag, Other), flagged(Cell, Flag), _adjoins(Cell, Other),
   not _waived(must_not_adjoin(Flag, Other)).
