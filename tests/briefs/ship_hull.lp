% The ship is a wedge, with the bridge at its tip and the dock at its stern.
% Run: --size 30x30 --rooms 36
% Expect: ok

#include "rooms/ship.lp".

tip(X, Y) :- flagged((X, Y), boss).
:- covers(_, (X, Y)), tip(TipX, TipY), 2 * |Y - TipY| > TipX - X.
stern(Least) :- Least = #min { X : covers(_, (X, _)) }.
:- start((X, _)), stern(Least), X > Least.
