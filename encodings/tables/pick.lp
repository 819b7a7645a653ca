% Picks one of any number of weighted options. A tuple in @delta does the same for a fixed list.
% A table's options may depend on what other tables picked.
%
% Takes  option(Table, Outcome, Weight); a weight of 0 or less is never picked
% Gives  picked(Table, Outcome), once for each table that has a positive weight

% The sampler reads the options, makes one draw for each table, and answers with its outcome.
_pick_option(Table, Outcome, Weight) :- option(Table, Outcome, Weight), Weight > 0.
#defined _pick_outcome/2.
picked(Table, Outcome) :- _pick_outcome(Table, Outcome).
