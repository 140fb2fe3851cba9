// Exact reals, and the two tables of Müller and Korovina, "Making big steps in trajectories".
// A real number is a way to get intervals: ask for n bits, and the precision is found for you.
var almostWhole = Real.PI.multiply(Real.of(163).apply(Elementary.SQRT)).apply(Elementary.EXP);
show("exp(π·√163)", almostWhole.enclose(60));

// Equality is undecidable, so a comparison has a tolerance, and 0 means "within it".
show("sin π against 0", Real.PI.apply(Elementary.SIN).compare(Real.of(0), 1000));

HybridAutomaton oscillator(String growth, String guard) {
  return HybridAutomaton.over("y1", "y2").
      mode("swing", m -> m.flow("y1' = y2", "y2' = -y1 + " + growth + "*y2")).
      mode("stop", m -> m.flow("y1' = 0", "y2' = 0")).
      jump("swing", "stop", j -> j.guard(guard)).
      initial("swing", "y1 = 0", "y2 = 1").
      build();
}

void row(Object label, Trajectory run, DyadicInterval value, int digits) {
  var work = run.work();
  System.out.printf("%6s %13d %10d %12d %6d  %s%n", label, work.workingBits(), work.bigSteps(),
      work.smallSteps(), work.order(), value.lower().get().floorDecimal(digits));
}

// The first table: when does the growing oscillation reach -2? The paper has 242 to 11,787 working bits.
System.out.println("  bits  working bits  big steps  small steps  order  guard time");
for (int bits : new int[] {20, 50, 100, 1000, 10000}) {
  var run = Trajectory.of(oscillator("0.02", "y1 <= -2")).upTo(80).toBits(bits);
  row(bits, run, run.jumps().get(0).time(), Math.min(30, bits / 4 + 2));
}

// The second table: sin(η) by integration. The paper needs 136 to 14,807 working bits, because its
// error bound grows with each step. Here the linearised flow carries the error, and only turns it.
System.out.println("     η  working bits  big steps  small steps  order  sin(η)");
for (int eta : new int[] {10, 100, 1000, 10000}) {
  var run = Trajectory.of(oscillator("0", "y1 <= -2")).upTo(eta).toBits(40);
  row(eta, run, run.endState().side(0), 9);
}

// A graze is decided by more bits. A touch is decided by none, and the result says so.
for (String guard : List.of("y1 >= 1 - 1e-30", "y1 >= 1 + 1e-30", "y1 >= 1")) {
  var run = Trajectory.of(oscillator("0", guard)).upTo(2).toBits(60);
  show(guard, run.isComplete() ? run.jumps() : "undecided after t ∈ " + run.endTime());
}
// Try: Trajectory.of(oscillator("0.02", "y1*y2 >= 1")).upTo(80).toBits(300).
