% What tables/pick.lp does, in rules that the Python package can run.

% Line the options up, each with the weight of itself and all after it.
_in_line(Table, Outcome, Weight, Rest) :-
    option(Table, Outcome, Weight), Weight > 0,
    Rest = #sum { Share, Other : option(Table, Other, Share), Share > 0,
                                 (Other, Share) >= (Outcome, Weight) }.
_table(Table) :- option(Table, _, _).
_to_go(Table, Total) :- _table(Table), Total = #max { Rest : _in_line(Table, _, _, Rest) }.

% Offer each in turn its share of what is left. The odds multiply to Weight / Total.
_offered(Table, Outcome, Rest - Weight, @delta(flip(Weight, Rest), Table, Outcome)) :-
    _to_go(Table, Rest), _in_line(Table, Outcome, Weight, Rest).
_to_go(Table, Rest) :- _offered(Table, _, Rest, 0).
picked(Table, Outcome) :- _offered(Table, Outcome, _, 1).
