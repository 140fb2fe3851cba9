// Why separation matters. An automaton is separated if no run can jump at its start, or twice at once.
// Example 2: x drifts at the rate a, and may double at any time.
HybridAutomaton doubling(String a) {
  return HybridAutomaton.over("x").
      mode("q", m -> m.flow("x' = " + a).invariant("0 <= x <= 1")).
      jump("q", "q", j -> j.reset("x' := 2*x")).
      initial("q", "x = 0").
      build();
}
show("separated", Separation.of(doubling("0")));

// For a = 0 the only state is 0, and for any a > 0 some run gets past 1/2. No computation can tell
// the two apart for every real a. So the approximants are sound, but do not shrink to {0}.
Approximant sixth(HybridAutomaton h) {
  return Semantics.of(h).upTo(1).approximants().skip(6).findFirst().get();
}
show("σ_6(1) for a = 0", sixth(doubling("0")).at("1"));

// This one passes through the mode trans in no time. It is not separated, but it has no loop of
// such jumps, and its approximants converge: at time 1 they close in on x = 1 in all three modes.
var harmless = HybridAutomaton.over("x").
    mode("up", m -> m.explicitFlow("t", "x' = x + t").invariant("-1 <= x <= 1")).
    mode("trans", m -> m.explicitFlow("t", "x' = x + t").invariant("x = 1")).
    mode("down", m -> m.explicitFlow("t", "x' = x - t").invariant("-1 <= x <= 1")).
    jump("up", "trans", j -> j.guard("x = 1")).
    jump("trans", "down", j -> j.guard("x = 1")).
    jump("down", "up", j -> j.guard("x = -1")).
    initial("up", "x = 0").
    build();
show("separated", Separation.of(harmless));
show("σ_6(1)", sixth(harmless).at("1"));
// Try: sixth(doubling("0.001")).at("1").
