% Gives each district of one city its use, as well as the city's model can be met.
%
% Takes  city(Id), district(District, Id), district_near(District, What),
%        district_borders(District, Other), best_lot(Lot, District)
% Gives  district_use(District, Use), landmark(Lot, Kind)

_centre(Use) :- city(Id), _model(Id, Model), model_centre(Model, Use).
_share(Use, Least, Most) :- city(Id), _model(Id, Model), model_share(Model, Use, Least, Most).
_draws(Use, Other, Weight) :- city(Id), _model(Id, Model), attraction(Model, Use, Other, Weight).
_use(Use) :- _centre(Use).
_use(Use) :- _share(Use, _, _).
_districts(Count) :- Count = #count { District : district(District, _) }.

1 { district_use(District, Use) : _use(Use) } 1 :- district(District, _).

%! one district is the city's centre
:- _centre(Use), not 1 { district_use(District, Use) : district(District, _) } 1.

%! each use has its share of the districts
:- _share(Use, Least, Most), _districts(Count),
   not (Count - 1) * Least / 100 { district_use(District, Use) : district(District, _) } (Count * Most + 99) / 100.

% The search tries the most appealing first.
_appeal(District, Use, Sum) :- district(District, _), _use(Use),
    Sum = #sum { Weight, What : district_near(District, What), _draws(Use, What, Weight) }.

#maximize {
    Sum, District : district_use(District, Use), _appeal(District, Use, Sum);
    Weight, District, Other : district_use(District, Use), district_borders(District, Other),
                              district_use(Other, Next), _draws(Use, Next, Weight)
}.

%! a city has the landmark of each of its uses
1 { landmark(Lot, Kind) : best_lot(Lot, District), district_use(District, Use) } 1 :-
    use_landmark(Use, Kind), district_use(_, Use).

%! a lot holds one landmark
:- landmark(Lot, _), 2 { landmark(Lot, Kind) }.
