% The sketch is the nodes of world.tscn. This adds one demand to the rules of every world.
#include "world/world.lp".

%! each town on a river has a mill beside it
1 { landmark(Lot, mill) : lot_near(Lot, river) } 1 :- city_near(_, river).

building_size(mill, 2).
map_color(mill, "#e8c94a").
