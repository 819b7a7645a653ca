%! The shop is next to the boss
must_adjoin(boss, shop).
