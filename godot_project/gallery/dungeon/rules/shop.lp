%! The way to the boss leads through the shop
:- flagged(Boss, boss), linked(Boss, Next), not flagged(Next, shop).
