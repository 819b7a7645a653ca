% Plays a finished map, such as one that a designer drew, and says what is wrong with it.
% It rejects nothing: each map has exactly one answer.
%
% Takes  sprite(Cell, Kind) as facts; the constants of map.lp and style.lp
% Gives  flaw(Flaw): missing(Kind), several(Kind), unreachable(Goal) or shortcut(Stage)
%        stay(Stage, Steps): the fewest steps that any solution spends in the stage
%        route(Stage, Step, Cell): a solution, as far as there is one; Step counts from 0
%        what style.lp and map.lp give

#include "style.lp".

_aim(1, gem; 2, altar; 3, finish).
flaw(missing(Kind)) :- Kind = (gem; altar), not sprite(_, Kind).
flaw(several(Kind)) :- Kind = (gem; altar), 2 { sprite(Cell, Kind) }.
flaw(unreachable(Goal)) :-
    _aim(Stage, Goal), _begins(Stage, _, _), _goal(Stage, _), not _done(Stage).
flaw(shortcut(Stage)) :- stay(Stage, Steps), Steps < min_stay.

% A leg is a stage with one way to begin it. _walked(Leg, Steps, State): it can be there by then.
_longest(Stage, Count) :- _stage(Stage), Count = { touch(Stage, Feet, Cell) }.
_walked((Stage, Feet, Cell), 0, (Feet, Cell)) :- _begins(Stage, Feet, Cell).
_step(Stage, (Feet, Cell), (After, Next)) :-
    touch(Stage, Feet, Cell), not _goal(Stage, Cell), _beside(Cell, Next), _enters(Next, Feet, After).
_leg((Stage, Feet, Cell), Stage) :- _begins(Stage, Feet, Cell).
_walked(Leg, Steps + 1, Next) :-
    _walked(Leg, Steps, State), _leg(Leg, Stage), _step(Stage, State, Next),
    _longest(Stage, Count), Steps < Count.

_ends(Leg, Steps, (Feet, Cell)) :-
    _leg(Leg, Stage), _goal(Stage, Cell), _walked(Leg, Steps, (Feet, Cell)).
_soonest(Leg, Steps, State) :-
    _ends(Leg, _, _), (Steps, State) = #min { (Any, End) : _ends(Leg, Any, End) }.
stay(Stage, Steps) :- _done(Stage), Steps = #min { Any : _soonest(Leg, Any, _), _leg(Leg, Stage) }.

% Each leg is traced back from its end, and the legs that meet are joined.
_came_from(Leg, Steps, State, Before) :-
    _soonest(Leg, Last, _), _walked(Leg, Steps, State), 0 < Steps, Steps <= Last, _leg(Leg, Stage),
    Before = #min { Any : _step(Stage, Any, State), _walked(Leg, Steps - 1, Any) }.
_traced(Leg, Steps, State) :- _soonest(Leg, Steps, State).
_traced(Leg, Steps - 1, Before) :-
    _traced(Leg, Steps, State), _came_from(Leg, Steps, State, Before).
_taken(Leg) :- _leg(Leg, 1).
_taken((Stage + 1, Feet, Cell)) :- _taken(Leg), _leg(Leg, Stage), _soonest(Leg, _, (Feet, Cell)).
route(Stage, Steps, Cell) :- _taken(Leg), _leg(Leg, Stage), _traced(Leg, Steps, (_, Cell)).

#show flaw/1. #show blemish/1. #show blemish/2. #show stay/2. #show route/3.
