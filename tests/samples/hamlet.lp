% A river, a road, a wood and a hamlet. It fits a map of 32x32.
ecotope_size(8).
ecotope((0..3, 3), shore). ecotope((3, 0), hills).

feature(ash, river).  feature_point(ash, 1, (24, 2)). feature_point(ash, 2, (14, 31)).
feature(way, road).   feature_point(way, 1, (0, 12)). feature_point(way, 2, (31, 18)).

feature(wood, forest).
feature_point(wood, 1, (1, 1)). feature_point(wood, 2, (20, 1)). feature_point(wood, 3, (2, 12)).

feature(ashby, city).
feature_point(ashby, 1, (6, 10)).  feature_point(ashby, 2, (28, 10)).
feature_point(ashby, 3, (28, 24)). feature_point(ashby, 4, (6, 24)).

ferry(Cell) :- connection(Cell, bridge), ground(Cell, river).
