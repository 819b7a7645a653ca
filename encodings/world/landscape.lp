% The kinds of ground that can be painted. Heights are in metres, and a cell is ten metres wide.
%
% Gives  ecotope_type(Name, Low, High, Roughness, Soil), with a roughness from 0 to 100
%        exposed_soil(Soil, Height, Slope): it shows from that height and that slope in percent.
%        Of several, the one that needs the greatest height wins

#const snow_line = 210.

ecotope_type(sea,       -30,  -5,  10, sand).
ecotope_type(shore,       1,   4,   5, sand).
ecotope_type(grassland,   6,  20,  15, grass).
ecotope_type(desert,      8,  26,  55, sand).
ecotope_type(hills,      22,  85,  35, heath).
ecotope_type(mountains,  80, 320,  85, rock).

exposed_soil(rock, 0, 85).
exposed_soil(snow, snow_line, 0).
