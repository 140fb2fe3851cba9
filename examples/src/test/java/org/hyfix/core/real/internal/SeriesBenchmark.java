package org.hyfix.core.real.internal;

import org.hyfix.examples.Measured;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The kernel of the exact-real solver. */
@State(Scope.Thread)
public class SeriesBenchmark extends Measured {
  @Param({"100", "1000"})
  public int bits;

  /** The Taylor series of x′ = 1 + x² from 1/3, for a step of 1/16, with bits/4 terms. */
  @Benchmark
  public Ball bigNumberSeries() {
    BallSequence series = new BallSequence(bits);
    series.add(Ball.ONE.withBits(bits).divide(3));
    for (int k = 0; k < bits / 4; k++) {
      Ball square = series.convolve(series, 0, k, k);
      series.add((k == 0 ? square.add(Ball.ONE) : square).divide(16L * (k + 1)));
    }
    return series.get(bits / 4);
  }
}
