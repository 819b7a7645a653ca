% All rules of a world. The world generator includes this file by itself.
%
% Takes  ecotope(Cell, Name), ecotope_size(Cells), feature(Id, Type), feature_point(Id, N, Cell)
% Gives  the tables that the five layers follow, and the land use of each city

#include "landscape.lp".
#include "features.lp".
#include "connections.lp".
#include "species.lp".
#include "land_use.lp".
#include "city.lp".
#include "colors.lp".
