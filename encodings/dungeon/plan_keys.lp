% Puts keys, locks and directions where a plan has them. In a passage, it is the door at Node.
%
% Takes  plan_key(Node, Key), plan_lock(Node, Other, Key), plan_one_way(Node, Other),
%        plan_shortcut(Node, Other), the same with a plan's id in front, and what plan.lp takes
% Gives  what progression.lp takes from rules

#include "keys.lp".
#include "plan.lp".

#defined plan_key/2. #defined plan_lock/3. #defined plan_one_way/2. #defined plan_shortcut/2.
#defined plan_key/3. #defined plan_lock/4. #defined plan_one_way/3. #defined plan_shortcut/3.

plan_key(Node, Key) :- chosen_plan(Id), plan_key(Id, Node, Key).
plan_lock(Node, Other, Key) :- chosen_plan(Id), plan_lock(Id, Node, Other, Key).
plan_one_way(Node, Other) :- chosen_plan(Id), plan_one_way(Id, Node, Other).
plan_shortcut(Node, Other) :- chosen_plan(Id), plan_shortcut(Id, Node, Other).

_sets_out(A, B, Cell, Next) :- planned(Cell, A), linked(Cell, Next), _on_way(Next, A, B, _).
_sets_out(B, A, Cell, Next) :- planned(Cell, B), linked(Cell, Next), _on_way(Next, A, B, _).

holds_key(Cell, Key) :- plan_key(Node, Key), planned(Cell, Node).
locked_with(Cell, Next, Key) :- plan_lock(Node, Other, Key), _sets_out(Node, Other, Cell, Next).
one_way(Cell, Next) :- plan_one_way(Node, Other), _sets_out(Node, Other, Cell, Next).
shortcut(Cell, Next) :- plan_shortcut(Node, Other), _sets_out(Node, Other, Cell, Next).
