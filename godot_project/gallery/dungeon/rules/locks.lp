%! Two locks bar the way, each after its key
lock_count(2).
