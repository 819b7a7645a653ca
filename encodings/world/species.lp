% What grows where. Seedlings are drawn by these weights, and the stronger shade the weaker out.
%
% Gives  species(Name, Low, High, Steepest, Crown): the heights in metres and the slope in percent
%        that it bears, and the room that it needs, from 1 to 4
%        species_soil(Name, Soil, Weight)
%        wild_growth(Soil, Percent): seedlings on ground that no forest claims

species(oak,    3,  60,  45, 2).
species(birch,  3, 110,  60, 1).
species(pine,  12, 200, 110, 1).
species(willow, 0,   9,  30, 2).
species(palm,   0,   6,  30, 2).
species(cactus, 7,  60,  50, 3).

species_soil(oak, grass, 8).   species_soil(oak, heath, 2).
species_soil(birch, grass, 4). species_soil(birch, heath, 3).
species_soil(pine, grass, 1).  species_soil(pine, heath, 8).  species_soil(pine, rock, 4).
species_soil(willow, grass, 5).
species_soil(palm, sand, 1).
species_soil(cactus, sand, 1).

wild_growth(grass, 2).
wild_growth(heath, 4).
wild_growth(sand, 1).
wild_growth(rock, 1).
