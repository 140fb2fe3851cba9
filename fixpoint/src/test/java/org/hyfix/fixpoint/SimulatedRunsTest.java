package org.hyfix.fixpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.interval.Interval;
import org.hyfix.fixpoint.Simulation.Sample;

class SimulatedRunsTest {
  private static final double HORIZON = 2.5;

  /** Covers the error of the simulation. */
  private static final double SLACK = 1e-8;

  @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
  void runsLieInTheSemanticsBeforeAtAndAfterEachJump(@ForAll long seed) {
    Random random = new Random(seed);
    RandomAutomaton generated = new RandomAutomaton(random);
    List<Sample> samples = new ArrayList<>();
    for (int run = 0; run < 8; run++) {
      samples.addAll(generated.run(HORIZON).samples);
    }
    Collections.shuffle(samples, random);
    samples = samples.subList(0, Math.min(samples.size(), 24));
    List<BigFraction> times = new ArrayList<>();
    samples.forEach(sample -> times.add(BigFraction.from(sample.time())));
    times.add(BigFraction.ZERO);

    Reach reach = Semantics.of(generated.automaton).withMaxJumps(6).reach(times);

    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      double[] point = sample.point();
      Rectangle near =
          Rectangle.from(Interval.around(point[0], SLACK), Interval.around(point[1], SLACK));
      assertThat(reach.snapshots().get(i).states().in(sample.mode()).rectangles())
          .as("%s in%n%s", sample, generated.automaton)
          .anyMatch(rectangle -> rectangle.intersect(near).isPresent());
    }
  }
}
