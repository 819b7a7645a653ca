% How a feature may cross land that it lost. With no connection, or a cheaper way, it goes around.
%
% Takes  no_connection(Loser, Winner), each an id or a type
% Gives  connects(Loser, Winner, Kind, Cost, Longest), for types or else forms. Each cell costs as
%        much as so many cells of detour, and no more than Longest lie in a row
%        connection_rise(Kind, Metres): how far a road runs above or below the ground there

connects(road, river, bridge,   8, 24).
connects(road, lake,  bridge,  12, 14).
connects(road, road,  junction, 1, #sup).
connects(road, city,  tunnel,  10, 16).

connects(river, river, confluence, 1, #sup).
connects(river, lake,  confluence, 0, #sup).
connects(river, road,  bridge,     6, #sup).

% The streets of a city.
connects(city, river, bridge,   4, 12).
connects(city, road,  junction, 1, #sup).

% These three are the landscape, which makes no claims.
connects(road, sea,    bridge, 12, 14).
connects(road, valley, bridge,  0, #sup).
connects(road, hill,   tunnel,  0, #sup).

connection_rise(bridge, 2).
connection_rise(tunnel, -8).
