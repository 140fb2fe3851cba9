package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.syntax.Syntax;
import org.hyfix.examples.Measured;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The kernels of the Taylor-model integrator. */
public class KernelBenchmark extends Measured {
  /** Counts useful multiply-adds, so that their rate can be set against the processor's peak. */
  @State(Scope.Thread)
  @AuxCounters
  public static class Count {
    public long multiplyAdds;
  }

  /** The first terms of two series with dense polynomials. */
  @State(Scope.Thread)
  public static class Factors {
    private static final int TERMS = 6;

    /** The number of parameters, and the degree. */
    @Param({"2,12", "3,10", "7,6", "12,4"})
    public String shape;

    private final Convolution kernel = new Convolution(TERMS);
    private Polynomial[] terms;
    private Polynomial product;
    private int degree;
    private long pairs;

    /** Draws the coefficients. */
    @Setup
    public void draw() {
      int parameters = Integer.parseInt(shape.split(",")[0]);
      degree = Integer.parseInt(shape.split(",")[1]);
      pairs = TERMS * Math.round(Monomials.count(2 * parameters, degree));
      product = new Polynomial(Monomials.of(parameters));
      terms = new Polynomial[2 * TERMS];
      Random random = new Random(1);
      for (int k = 0; k < terms.length; k++) {
        terms[k] = new Polynomial(product.basis);
        terms[k].reserve(degree);
        Arrays.setAll(terms[k].coefficients, i -> random.nextGaussian());
        terms[k].seal();
      }
    }
  }

  /** The Lorenz system, with a set that it has bent for a while. */
  @State(Scope.Thread)
  public static class Lorenz {
    private Flowpipe flowpipe;
    private TaylorSet set;

    /** Follows the flow up to time 3. */
    @Setup
    public void advance() throws FlowFailure {
      Stream<String> rates = Stream.of("10*(y - x)", "x*(28 - z) - y", "x*y - 8/3*z");
      VectorField field =
          new VectorField(List.of("x", "y", "z"), rates.map(Syntax::expression).toList(), Map.of());
      set =
          TaylorSet.ofBox(
              Interval.around(15, 0.001), Interval.around(15, 0.001), Interval.around(36, 0.001));
      flowpipe = new TaylorFlowpipe(field, set, Accuracy.first(3));
      for (double time = 0; time < 3; ) {
        Step step = flowpipe.next(1);
        time += step.duration();
        set = step.at(Interval.ONE);
      }
    }
  }

  /** A square matrix, and a zonotope with 24 columns for each row. */
  @State(Scope.Thread)
  public static class Generators {
    @Param({"7", "28"})
    public int rows;

    private double[][] map;
    private double[][] columns;

    /** Draws the entries. */
    @Setup
    public void draw() {
      Random random = new Random(1);
      map = new double[rows][];
      columns = new double[rows][];
      Arrays.setAll(map, i -> random.doubles(rows).toArray());
      Arrays.setAll(columns, i -> random.doubles(24L * rows).toArray());
    }
  }

  /** One term of a product of series: a sum of six truncated products, with its error bound. */
  @Benchmark
  public double polynomialProduct(Factors factors, Count count) {
    factors.product.clear();
    factors.kernel.begin(0);
    for (int k = 0; k < factors.terms.length; k += 2) {
      factors.kernel.include(1, factors.terms[k], factors.terms[k + 1]);
    }
    count.multiplyAdds += factors.pairs;
    return factors.kernel.sumInto(factors.product, factors.degree);
  }

  /** One validated step: the recurrences on the tape, the linearised flow and the proof. */
  @Benchmark
  public Step tapeStep(Lorenz lorenz) throws FlowFailure {
    lorenz.flowpipe.continueFrom(lorenz.set);
    return lorenz.flowpipe.next(1);
  }

  /** The image of a zonotope under a linear map. */
  @Benchmark
  public double[][] zonotopeProduct(Generators generators, Count count) {
    count.multiplyAdds += (long) generators.rows * generators.rows * generators.columns[0].length;
    return Matrices.multiply(generators.map, generators.columns);
  }
}
