% Twelve weighted coin flips, and the number of heads.

coin(N, @delta((2, 3), N)) :- N = 1..12.
heads(Count) :- Count = #count { N : coin(N, 1) }.
#show heads/1.
