% Picks one of any number of weighted options. A tuple in @delta does the same for a fixed list.
% A table's options may depend on what other tables picked.
%
% Takes  option(Table, Outcome, Weight); a weight of 0 or less is never picked
% Gives  picked(Table, Outcome), once for each table that has a positive weight

% The sampler reads the options, makes one draw for each table, and answers with its outcome.
#defined _pick_outcome/2.
picked(Table, Outcome) :- _pick_outcome(Table, Outcome).

% Never applies, but lets a program with a misspelt option/3 get its warning.
:- #false, option(_, _, _).
