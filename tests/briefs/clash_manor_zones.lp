% Four zones of eight rooms do not fit into 26.
% Run: --size 160x160 --rooms 26
% Expect: unsatisfiable

#include "rooms/manor.lp".

lock_count(3).
%! no zone is small
:- Zone = 0..3, not 8 { zone(_, Zone) }.
%! keys lie in studies
:- key(Cell, _), not placed(Cell, study).
