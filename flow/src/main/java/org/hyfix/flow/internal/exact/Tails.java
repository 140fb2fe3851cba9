package org.hyfix.flow.internal.exact;

import java.util.Arrays;
import java.util.Optional;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.Magnitude;

/**
 * Proves bounds on all the Taylor coefficients that were not computed.
 *
 * <p>With N coefficients known and λ ≥ 1 + 1/N, the tail of a line u is Σ |u(k)|·λᵏ over k ≥ N.
 * Taking absolute values in the recurrence of a line bounds each partial sum of its tail by a
 * monotone function F of partial sums that are shorter, or belong to earlier lines. So if F(τ) ≤ τ,
 * then τ bounds every tail, by induction. That also proves that the solution exists on the step.
 */
final class Tails {
  private static final int ROUNDS = 48;
  private static final double INFLATION = 1.25;

  private final Program program;
  private final Coefficients known;
  private final int count;
  private final Magnitude reach;
  private final Magnitude[][] weighted;

  /** For each line u and each k ≤ N, the sum of |u(j)|·λʲ over k ≤ j &lt; N. */
  private final Magnitude[][] suffixes;

  /** For each line, the part of F that does not depend on τ. */
  private final Magnitude[] overflow;

  /** For each call, Σ (j/N)·|u(j)|·λʲ over the known coefficients of its argument. */
  private final Magnitude[] feedback;

  private final Magnitude[] tails;

  private Tails(Program program, Coefficients known, Ball step) {
    this.program = program;
    this.known = known;
    this.count = known.count();
    Magnitude lambda = Magnitude.ONE.add(Magnitude.ONE.divide(Magnitude.of(count)));
    this.reach = step.most().multiply(lambda).divide(Magnitude.of(count));
    int lines = program.lines.size();
    Magnitude[] powers = new Magnitude[count];
    for (int k = 0; k < count; k++) {
      powers[k] = k == 0 ? Magnitude.ONE : powers[k - 1].multiply(lambda);
    }
    this.weighted = new Magnitude[lines][];
    this.suffixes = new Magnitude[lines][];
    this.overflow = zeros(lines);
    this.feedback = zeros(lines);
    this.tails = zeros(lines);
    for (int i = 0; i < lines; i++) {
      prepare(i, powers);
    }
  }

  /** Bounds the tail of each line, unless the step is too long for so few coefficients. */
  static Optional<Magnitude[]> bound(Program program, Coefficients known, Ball step) {
    return new Tails(program, known, step).solve();
  }

  private static Magnitude[] zeros(int length) {
    Magnitude[] zeros = new Magnitude[length];
    Arrays.fill(zeros, Magnitude.ZERO);
    return zeros;
  }

  private void weigh(int line, Magnitude[] powers) {
    if (weighted[line] == null) {
      weighted[line] = zeros(count);
      suffixes[line] = zeros(count + 1);
      for (int k = known.degree(line); k >= 0; k--) {
        weighted[line][k] = known.get(line, k).most().multiply(powers[k]);
        suffixes[line][k] = suffixes[line][k + 1].add(weighted[line][k]);
      }
    }
  }

  private void prepare(int index, Magnitude[] powers) {
    Operation line = program.lines.get(index);
    if (line instanceof Operation.Product product) {
      weigh(product.left(), powers);
      weigh(product.right(), powers);
      for (int j = 1; j <= known.degree(product.left()); j++) {
        Magnitude partners = suffixes[product.right()][count - j];
        overflow[index] = overflow[index].add(weighted[product.left()][j].multiply(partners));
      }
    } else if (line instanceof Operation.Chain chain) {
      weigh(chain.argument(), powers);
      weigh(chain.slope(), powers);
      for (int j = 1; j <= known.degree(chain.argument()); j++) {
        Magnitude rate = weighted[chain.argument()][j].multiply(j).divide(Magnitude.of(count));
        feedback[index] = feedback[index].add(rate);
        overflow[index] = overflow[index].add(rate.multiply(suffixes[chain.slope()][count - j]));
      }
    } else if (line instanceof Operation.Variable) {
      Ball last = known.get(program.outputs[index], count - 1);
      overflow[index] = last.most().multiply(powers[count - 1]).multiply(reach);
    }
  }

  private Optional<Magnitude[]> solve() {
    // A tail this large is of no use, and squaring it further could overflow its exponent.
    Magnitude hopeless = Magnitude.power(Integer.MAX_VALUE);
    for (int round = 0; round < ROUNDS; round++) {
      boolean stable = true;
      for (int i = 0; i < tails.length; i++) {
        Magnitude image = overflow[i].add(image(i));
        if (image.exceeds(hopeless)) {
          return Optional.empty();
        }
        if (image.exceeds(tails[i])) {
          Operation line = program.lines.get(i);
          boolean closesLoop = i < program.variables || line instanceof Operation.Chain;
          tails[i] = closesLoop ? image.multiply(INFLATION) : image;
          stable = false;
        }
      }
      if (stable) {
        return Optional.of(tails);
      }
    }
    return Optional.empty();
  }

  /** Returns the part of F(τ) that depends on τ. */
  private Magnitude image(int index) {
    Operation line = program.lines.get(index);
    if (line instanceof Operation.Linear linear) {
      Magnitude sum = Magnitude.ZERO;
      for (int i = 0; i < linear.terms.length; i++) {
        sum = sum.add(tails[linear.terms[i]].multiply(linear.sizes[i]));
      }
      return sum;
    }
    if (line instanceof Operation.Product product) {
      return mixed(product.left(), suffixes[product.left()][0], product.right());
    }
    if (line instanceof Operation.Chain chain) {
      // In w(k) = Σ (j/k)·u(j)·g(k − j), the factor j/k is at most j/N, and at most 1.
      return mixed(chain.argument(), feedback[index], chain.slope());
    }
    // x(k) = h·f(k − 1)/k, with k ≥ N.
    return tails[program.outputs[index]].multiply(reach);
  }

  /** Bounds the products of coefficients of u and v of which at least one is in a tail. */
  private Magnitude mixed(int u, Magnitude headOfU, int v) {
    return headOfU.multiply(tails[v]).add(tails[u].multiply(suffixes[v][0].add(tails[v])));
  }
}
