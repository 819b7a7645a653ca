% A perfect maze with as few vertical links as possible. The cost of an answer is their number.
%
% Takes  what perfect.lp takes
% Gives  what perfect.lp gives

#include "perfect.lp".

_vertical(X, Y) :- link((X, Y), (X, Y + 1)).

% Every two rows need one link between them. Paying for that one outright tells the solver the
% lower bound, which it would otherwise take very long to prove.
_links_below(0..height - 2, 1).
_links_below(Y, Count) :- Y = 0..height - 2, Count = 2..width, Count { _vertical(X, Y) }.

% The link that stays is chosen once, by the seed. Deciding each row's count first, from a loose
% start, makes every improvement an easy search.
%! every two rows have a link that stays
1 { _stays(0..width - 1, Y) } 1 :- Y = 0..height - 2.
%! the link that stays is open
:- _stays(X, Y), not _vertical(X, Y).
#heuristic _links_below(Y, Count) : Y = 0..height - 2, Count = 2..width. [width - Count + 1, level]
#heuristic _links_below(Y, Count) : Y = 0..height - 2, Count = 2..width / 2. [1, sign]
#heuristic _links_below(Y, Count) : Y = 0..height - 2, Count = width / 2 + 1..width. [-1, sign]

#minimize { 1, Y, Count : _links_below(Y, Count) }.
