% Land-use models: what a city's districts are for, what draws them, and what is built in them.
%
% Takes  city_model(Id, Model); a city with none draws one
% Gives  model_centre(Model, Use): exactly one district has this use
%        model_share(Model, Use, Least, Most), in percent of the districts
%        attraction(Model, Use, Other, Weight): to another use next door, to a type of feature
%        nearby, or to `sea`, `centre`, `edge` or `summit`. A negative weight repels
%        use_density(Use, Percent), use_building(Use, Kind, Weight), use_soil(Use, Soil)
%        use_landmark(Use, Kind): a city with this use has one
%        building_size(Kind, Cells), from 1 to 3

% A trading town grows around its market, and works by the water and the road.
model_centre(mercantile, market).
model_share(mercantile, homes, 25, 60).
model_share(mercantile, manors, 0, 15).
model_share(mercantile, crafts, 15, 30).
model_share(mercantile, farms, 0, 25).

attraction(mercantile, market, (centre; road), 8).
attraction(mercantile, crafts, (river; sea; road), 4).
attraction(mercantile, crafts, market, 2).
attraction(mercantile, homes, market, 2).
attraction(mercantile, manors, (summit; lake; forest), 3).
attraction(mercantile, manors, crafts, -4).
attraction(mercantile, farms, edge, 3).
attraction(mercantile, farms, market, -5).

% A feudal town lies below its castle, and lives off its fields.
model_centre(feudal, castle).
model_share(feudal, homes, 25, 50).
model_share(feudal, manors, 0, 15).
model_share(feudal, crafts, 0, 15).
model_share(feudal, farms, 25, 50).

attraction(feudal, castle, summit, 9).
attraction(feudal, castle, centre, 4).
attraction(feudal, manors, castle, 5).
attraction(feudal, homes, (centre; road), 3).
attraction(feudal, crafts, river, 4).
attraction(feudal, crafts, (castle; manors), -4).
attraction(feudal, farms, edge, 4).
attraction(feudal, farms, castle, -3).

use_density(market, 90).  use_building(market, shop, 5).  use_building(market, (inn; house), 1).
use_density(castle, 55).  use_building(castle, tower, 1). use_building(castle, (barracks; house), 2).
use_density(homes, 80).   use_building(homes, house, 14). use_building(homes, inn, 1).
use_density(manors, 25).  use_building(manors, manor, 1).
use_density(crafts, 65).  use_building(crafts, workshop, 4). use_building(crafts, warehouse, 1).
use_density(farms, 7).    use_building(farms, (barn; house), 1).

use_soil((market; castle), paving).
use_soil(crafts, earth).
use_soil(farms, field).

use_landmark(market, hall).
use_landmark(castle, keep).
use_landmark(homes, church).

building_size((hall; keep), 3).
building_size((church; manor; inn; warehouse; barracks; barn), 2).

#defined city_model/2.
_models(Count) :- Count = #count { Model : model_centre(Model, _) }.
_model_number(Model, N) :- model_centre(Model, _), N = #count { Other : model_centre(Other, _), Other < Model }.
_model_draw(Id, @delta(randint(0, Count - 1), model, Id)) :-
    feature(Id, Type), feature_type(Type, city, _), _models(Count), not city_model(Id, _).

_model(Id, Model) :- city_model(Id, Model).
_model(Id, Model) :- _model_draw(Id, N), _model_number(Model, N).
