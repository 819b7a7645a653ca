% Include this for named keys, abilities, and doors with roles, in a generator or for a grown floor.
% Either then gives only levels that cannot trap the player.
%
% Takes  door_role(Room, Side, Role): entrance, exit, one_way, shortcut or outside
%        door_needs(Room, Side, Key), exit_needs(Room, Side, Key): to pass it; to leave by it
%        those three with the door's cell before its side
%        key_used_up(Key), start_key(Key)
%        and from rules about the level: holds_key(Cell, Key), locked_with(Cell, Other, Key),
%        one_way(Cell, Other), shortcut(Cell, Other)
% Gives  nothing itself; the generator adds keys.lp

#defined door_role/3. #defined door_role/4.
#defined door_needs/3. #defined door_needs/4. #defined exit_needs/3. #defined exit_needs/4.
#defined key_used_up/1. #defined start_key/1.
#defined holds_key/2. #defined locked_with/3. #defined one_way/2. #defined shortcut/2.
