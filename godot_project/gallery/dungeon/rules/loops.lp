%! There are two loops or more
loop_bounds(2, #sup).
