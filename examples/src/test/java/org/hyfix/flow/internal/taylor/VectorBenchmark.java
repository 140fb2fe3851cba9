package org.hyfix.flow.internal.taylor;

import java.util.Random;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.hyfix.examples.Measured;
import org.hyfix.flow.internal.taylor.KernelBenchmark.Count;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Sets the kernels' inner loop against the incubating Vector API, and finds the processor's peak.
 * Only the profile {@code benchmarks} compiles this.
 */
public class VectorBenchmark extends Measured {
  private static final VectorSpecies<Double> LANES = DoubleVector.SPECIES_PREFERRED;
  private static final int LONGEST = 1024;
  private static final int ROUNDS = 10_000;

  /** Two rows of coefficients, of which a prefix is used. */
  @State(Scope.Thread)
  public static class Rows {
    @Param({"30", "1000"})
    public int length;

    private final double[] source = new Random(1).doubles(LONGEST).toArray();
    private final double[] target = new double[LONGEST];
    private double weight = 1e-3;
  }

  /** The loop as the kernels have it, which the compiler vectorises. */
  @Benchmark
  public void plainRow(Rows rows, Count count) {
    Matrices.addScaled(rows.target, rows.weight, rows.source, 0, rows.length);
    count.multiplyAdds += rows.length;
  }

  /** The same with explicit vectors. */
  @Benchmark
  public void vectorRow(Rows rows, Count count) {
    DoubleVector weight = DoubleVector.broadcast(LANES, rows.weight);
    int whole = LANES.loopBound(rows.length);
    for (int j = 0; j < whole; j += LANES.length()) {
      DoubleVector sum = DoubleVector.fromArray(LANES, rows.target, j);
      DoubleVector.fromArray(LANES, rows.source, j).fma(weight, sum).intoArray(rows.target, j);
    }
    for (int j = whole; j < rows.length; j++) {
      rows.target[j] += rows.weight * rows.source[j];
    }
    count.multiplyAdds += rows.length;
  }

  /** Ten independent chains of fused multiply-adds in registers, which keep the units full. */
  @Benchmark
  public double peak(Count count) {
    DoubleVector half = DoubleVector.broadcast(LANES, 0.5);
    DoubleVector a = half.add(1);
    DoubleVector b = half.add(2);
    DoubleVector c = half.add(3);
    DoubleVector d = half.add(4);
    DoubleVector e = half.add(5);
    DoubleVector f = half.add(6);
    DoubleVector g = half.add(7);
    DoubleVector h = half.add(8);
    DoubleVector i = half.add(9);
    DoubleVector j = half.add(10);
    for (int round = 0; round < ROUNDS; round++) {
      a = half.fma(half, a);
      b = half.fma(half, b);
      c = half.fma(half, c);
      d = half.fma(half, d);
      e = half.fma(half, e);
      f = half.fma(half, f);
      g = half.fma(half, g);
      h = half.fma(half, h);
      i = half.fma(half, i);
      j = half.fma(half, j);
    }
    count.multiplyAdds += 10L * ROUNDS * LANES.length();
    return a.add(b).add(c).add(d).add(e).add(f).add(g).add(h).add(i).add(j).lane(0);
  }
}
