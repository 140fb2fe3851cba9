// The semantics as a least fixpoint. This thermostat has explicit flows, as in Definition 2.
var thermostat = HybridAutomaton.over("x").
    mode("on", m -> m.explicitFlow("t", "x' = 5 - (5 - x)*exp(-t)").invariant("1 <= x <= 3")).
    mode("off", m -> m.explicitFlow("t", "x' = x*exp(-t)").invariant("1 <= x <= 3")).
    jump("on", "off", j -> j.reset(SetMap.bowtie(set(3, 3)))).
    jump("off", "on", j -> j.reset(SetMap.bowtie(set(1, 1)))).
    initial("on", "x = 2").
    build();
var semantics = Semantics.of(thermostat).upTo(1);

// σ_0 is ⊥, the whole invariant. Each application of Φ rules out more, and works on a finer grid.
semantics.approximants().limit(9).forEach(sigma -> show("σ_" + sigma.index() + "(1)", sigma.at("1")));

// The heater goes off at ln 1.5, so x(1) = 4.5/e. The Taylor-model basis gets there much faster.
var states = semantics.at("1", Resolution.bits(20));
show("⟦H⟧(1) to 20 bits", states);
show("contains 4.5/e", states.contains("off", 4.5 / Math.E));
// Try: semantics.visited("1"), and semantics.visitedApproximants().limit(6).toList().
