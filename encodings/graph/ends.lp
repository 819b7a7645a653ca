% Dead ends, for proofs with no grid.
%
% Takes  what rooms.lp gives
% Gives  dead_end(Node)

dead_end(Node) :- _end(Node).
