% How a world's picture shows its ground, trees and buildings. Other names are grey.
%
% Takes  map_color(Name, "#rrggbb"), which wins over these
% Gives  the colour of each name

#defined map_color/2.
_color(Name, Color) :- map_color(Name, Color).
_color(Name, Color) :- _usual_color(Name, Color), not map_color(Name, _).

_usual_color(sea, "#58a6c9").     _usual_color(lake, "#5aa9cf").    _usual_color(river, "#5fb0d6").
_usual_color(sand, "#e3d29b").    _usual_color(grass, "#93b865").   _usual_color(heath, "#8fa268").
_usual_color(rock, "#978e84").    _usual_color(snow, "#f2f4f7").    _usual_color(bank, "#adb77f").
_usual_color(paving, "#bdb5a6").  _usual_color(earth, "#b3a37c").   _usual_color(field, "#d3c36c").
_usual_color(road, "#dcc59a").    _usual_color(street, "#dad0ba").  _usual_color(bridge, "#8a6240").
_usual_color(tunnel, "#4a4440").

_usual_color(oak, "#3f7d3a").     _usual_color(birch, "#6ba343").   _usual_color(pine, "#2b5f45").
_usual_color(willow, "#78a868").  _usual_color(palm, "#4c9a4a").    _usual_color(cactus, "#6f9d5a").

_usual_color(house, "#c4613f").   _usual_color(shop, "#d98a3d").    _usual_color(inn, "#a8473c").
_usual_color(manor, "#8a5a86").   _usual_color(workshop, "#8c6a4a"). _usual_color(warehouse, "#6f5a48").
_usual_color(barn, "#a8823f").    _usual_color(tower, "#6e7684").   _usual_color(barracks, "#7c6f6a").
_usual_color(keep, "#565e70").    _usual_color(hall, "#3f8a86").    _usual_color(church, "#4f6fa8").
