% The library's gem dungeon with no shortcuts, as it is.

#include "gems/no_shortcuts.lp".
