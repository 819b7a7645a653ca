% Example 1 of "Generative Datalog for Procedural Content Generation in Video Games"
% (Alviano and Tudda, 2025), quoted to check that it runs unchanged.

event(1..10).
result(EventID, @delta(flip(1, 2), EventID)) :- event(EventID).
heads(N) :- N = #count{EventID : result(EventID, 0)}.
tails(N) :- N = #count{EventID : result(EventID, 1)}.
tie_break_result(@delta(flip(1, 2))) :- heads(N), tails(N).
#show.
#show heads : heads(H), tails(T), H > T.
#show tails : heads(H), tails(T), T > H.
#show heads : tie_break_result(0).
#show tails : tie_break_result(1).
