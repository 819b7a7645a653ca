% The library's base layout, as it is.

#include "strategy/bases.lp".
