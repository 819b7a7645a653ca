% The whole dungeon generator, for `solve` or stock clingo. `generate` needs no include.
%
% Takes  what layout.lp takes; include the other files here for their settings
% Gives  what layout.lp gives, and shows the layout

#include "layout.lp".
#include "doors.lp".
#include "anywhere.lp".

#show placed/2.
#show turned/2.
#show linked/2.
#show start/1.
