% A coast, a valley and mountains, with twelve features.
% Run: --size 256x256

ecotope_size(8).

% The coast runs from the north-west to the south, and the land rises away from it.
_inland((X, Y), 3 * X - 2 * Y + 26) :- X = 0..31, Y = 0..31.
ecotope(Cell, sea) :- _inland(Cell, N), N < 0.
ecotope(Cell, shore) :- _inland(Cell, N), 0 <= N < 5.
ecotope((X, Y), desert) :- _inland((X, Y), N), 5 <= N < 74, X > 21, Y > 24.
ecotope(Cell, hills) :- _inland(Cell, N), 74 <= N < 92.
ecotope(Cell, mountains) :- _inland(Cell, N), N >= 92.

feature(mere, lake).
feature_point(mere, 1, (62, 30)).   feature_point(mere, 2, (84, 24)).   feature_point(mere, 3, (98, 38)).
feature_point(mere, 4, (86, 56)).   feature_point(mere, 5, (66, 50)).

feature(ash, river).
feature_point(ash, 1, (214, 52)).   feature_point(ash, 2, (168, 92)).   feature_point(ash, 3, (126, 128)).
feature_point(ash, 4, (96, 176)).   feature_point(ash, 5, (58, 212)).

feature(beck, river).
feature_point(beck, 1, (236, 140)). feature_point(beck, 2, (180, 152)). feature_point(beck, 3, (116, 146)).

feature(highway, road).
feature_point(highway, 1, (8, 40)). feature_point(highway, 2, (62, 84)). feature_point(highway, 3, (116, 120)).
feature_point(highway, 4, (156, 178)). feature_point(highway, 5, (246, 226)).

feature(pass, road).
feature_point(pass, 1, (62, 84)).   feature_point(pass, 2, (132, 52)).  feature_point(pass, 3, (232, 14)).

feature(lane, road).
feature_point(lane, 1, (156, 178)). feature_point(lane, 2, (126, 222)).

feature(ashford, city). city_model(ashford, mercantile).
feature_point(ashford, 1, (96, 104)). feature_point(ashford, 2, (132, 98)). feature_point(ashford, 3, (154, 122)).
feature_point(ashford, 4, (138, 150)). feature_point(ashford, 5, (102, 140)).

feature(hightower, city). city_model(hightower, feudal).
feature_point(hightower, 1, (112, 34)). feature_point(hightower, 2, (150, 32)).
feature_point(hightower, 3, (154, 68)). feature_point(hightower, 4, (116, 72)).

feature(haven, city).
feature_point(haven, 1, (104, 206)). feature_point(haven, 2, (140, 204)).
feature_point(haven, 3, (146, 238)). feature_point(haven, 4, (110, 244)).

feature(westwood, forest).
feature_point(westwood, 1, (14, 14)). feature_point(westwood, 2, (80, 8)). feature_point(westwood, 3, (72, 70)).
feature_point(westwood, 4, (84, 130)). feature_point(westwood, 5, (40, 120)).

feature(eastwood, forest).
feature_point(eastwood, 1, (164, 110)). feature_point(eastwood, 2, (244, 104)).
feature_point(eastwood, 3, (236, 186)). feature_point(eastwood, 4, (172, 190)).

feature(highwood, forest).
feature_point(highwood, 1, (160, 10)). feature_point(highwood, 2, (220, 30)).
feature_point(highwood, 3, (206, 92)). feature_point(highwood, 4, (160, 80)).
