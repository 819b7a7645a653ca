% The types of feature, and which of two gets the land that both want: the higher priority.
%
% Takes  feature(Id, Type), feature_priority(Id, Priority), feature_width(Id, Cells)
% Gives  feature_type(Type, Form, Priority); the forms are lake, river, road, city and forest
%        type_width(Type, Cells), for rivers and roads; 1 unless given

#const lake_priority = 50.
#const river_priority = 40.
#const road_priority = 30.
#const city_priority = 20.
#const forest_priority = 10.
#const river_width = 3.

feature_type(lake, lake, lake_priority).
feature_type(river, river, river_priority).
feature_type(road, road, road_priority).
feature_type(city, city, city_priority).
feature_type(forest, forest, forest_priority).

type_width(river, river_width).
