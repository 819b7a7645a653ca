% Example 5 of "Generative Datalog for Procedural Content Generation in Video Games"
% (Alviano and Tudda, 2025), quoted to check that it runs unchanged.

player_position((5, 5)).
level_size(10, 10).
difficulty(high).
possible_spawn_location((3, 3)).
possible_spawn_location((8, 7)).
possible_spawn_location((3, 9)).
possible_item_location((1, 1)).
possible_item_location((10, 10)).
previous_element(enemy, goblin, (3, 3)).

enemy(Type, Location) :- valid_spawn_location(Location), difficulty(high),
    Type = @delta((orc(7), troll(3)), Location).
item(health_potion, Location) :- valid_item_location(Location),
    @delta((health_potion(1), none(1), Location)) == health_potion.

occupied(Location) :- player_position(Location).
occupied(Location) :- previous_element(_, _, Location).
valid_spawn_location(Location) :-
    possible_spawn_location(Location), not occupied(Location).
valid_item_location(Location) :-
    possible_item_location(Location), not occupied(Location).

#show.
#show enemy/2.
#show item/2.
