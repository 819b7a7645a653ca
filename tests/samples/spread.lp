% A rumour spreads along contact(Person, Other), by chance.

knows(0..9).
knows(Other) :- knows(Person), contact(Person, Other), @delta(flip(3, 4), Person, Other) = 1.
reached(Count) :- Count = #count { Person : knows(Person) }.
#show reached/1.
