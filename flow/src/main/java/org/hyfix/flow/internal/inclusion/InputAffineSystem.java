package org.hyfix.flow.internal.inclusion;

import static org.hyfix.flow.internal.taylor.Bounds.times;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Comparison;
import org.hyfix.flow.internal.taylor.VectorField;

/** A field x′ = f(x) + Σ gᵢ(x)·vᵢ with |vᵢ| ≤ Vᵢ, and the first two derivatives of f and the gᵢ. */
final class InputAffineSystem {
  /** Stands for f where an input is expected, and for no differentiation where a variable is. */
  private static final int NONE = -1;

  /** A component of f or of one gᵢ, differentiated by up to two variables. */
  private record Entry(int input, int row, int first, int second) {}

  private final VectorField field;
  private final int n;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Expr> expressions = new ArrayList<>();
  private final Tape tape;

  private InputAffineSystem(VectorField field, List<List<Expr>> columns) {
    this.field = field;
    n = field.dimension();
    for (int row = 0; row < n; row++) {
      add(new Entry(NONE, row, NONE, NONE), field.rates().get(row));
      for (int input = 0; input < columns.size(); input++) {
        add(new Entry(input, row, NONE, NONE), columns.get(input).get(row));
      }
    }
    tape = Tape.compile(field.names(), expressions);
  }

  /** Returns nothing if an input is unbounded or does not enter affinely. */
  static Optional<InputAffineSystem> of(VectorField field) {
    List<String> inputs = field.names().subList(field.dimension(), field.names().size());
    List<List<Expr>> columns = new ArrayList<>();
    for (String input : inputs) {
      List<Expr> column = field.rates().stream().map(rate -> rate.derivative(input)).toList();
      boolean isAffine = column.stream().allMatch(g -> Collections.disjoint(g.variables(), inputs));
      if (!isAffine || !field.input(columns.size()).isBounded()) {
        return Optional.empty();
      }
      columns.add(column);
    }
    return Optional.of(new InputAffineSystem(field, columns));
  }

  private void add(Entry entry, Expr expression) {
    entries.add(entry);
    expressions.add(expression);
    Set<String> variables = expression.variables();
    for (int j = 0; j < n && entry.second == NONE; j++) {
      if (variables.contains(field.name(j))) {
        Entry next =
            entry.first == NONE
                ? new Entry(entry.input, entry.row, j, NONE)
                : new Entry(entry.input, entry.row, entry.first, j);
        add(next, expression.derivative(field.name(j)));
      }
    }
  }

  int inputCount() {
    return field.inputCount();
  }

  /** Encloses every derivative on a box. */
  Constants on(Interval[] box) {
    Interval[] point = Arrays.copyOf(box, field.names().size());
    for (int input = 0; input < inputCount(); input++) {
      point[n + input] = Interval.of(field.input(input).mid());
    }
    return new Constants(tape.evaluate(point));
  }

  /** The constants (16) of the paper on one box, for each component and not in a norm. */
  final class Constants {
    /** K, L and H. */
    final Part drift;

    /** K′, L′ and H′: the sums over the inputs, each times its radius. */
    final Part push;

    private final Interval[] values;

    private Constants(Interval[] values) {
      this.values = values;
      double[] ofDrift = new double[values.length];
      double[] ofPush = new double[values.length];
      for (int e = 0; e < values.length; e++) {
        int input = entries.get(e).input;
        if (input == NONE) {
          ofDrift[e] = values[e].magnitude();
        } else {
          ofPush[e] = times(values[e].magnitude(), field.input(input).radius());
        }
      }
      drift = new Part(ofDrift);
      push = new Part(ofPush);
    }

    /**
     * Bounds how far two solutions of x′ = f(x) + r part within a duration, if their r differ by at
     * most a forcing. This is Theorem 2 for each component: the comparison matrix keeps the sign of
     * the diagonal of Df, and its largest row sum is the logarithmic norm Λ.
     */
    double[] separation(double duration, double[] forcing) {
      List<Integer> places = new ArrayList<>();
      for (int e = 0; e < values.length; e++) {
        Entry entry = entries.get(e);
        if (entry.input == NONE && entry.first != NONE && entry.second == NONE) {
          places.add(e);
        }
      }
      int[] rows = places.stream().mapToInt(e -> entries.get(e).row).toArray();
      int[] columns = places.stream().mapToInt(e -> entries.get(e).first).toArray();
      Comparison comparison = new Comparison(n, rows, columns);
      for (int place = 0; place < rows.length; place++) {
        comparison.set(place, values[places.get(place)].multiply(Interval.of(duration)));
      }
      return comparison.solve(Arrays.stream(forcing).map(b -> times(duration, b)).toArray());
    }
  }

  /** Bounds a vector function and its derivatives. Vectors bound absolute values, one by one. */
  final class Part {
    private final double[] magnitudes;

    private Part(double[] magnitudes) {
      this.magnitudes = magnitudes;
    }

    /** Bounds the derivative of the order of the number of vectors, applied to them. */
    double[] of(double[]... vectors) {
      double[] sum = new double[n];
      for (int e = 0; e < magnitudes.length; e++) {
        Entry entry = entries.get(e);
        int order = entry.first == NONE ? 0 : entry.second == NONE ? 1 : 2;
        if (order == vectors.length && magnitudes[e] != 0) {
          double term = order > 0 ? times(magnitudes[e], vectors[0][entry.first]) : magnitudes[e];
          sum[entry.row] += order > 1 ? term * vectors[1][entry.second] : term;
        }
      }
      Arrays.setAll(sum, i -> up(sum[i]));
      return sum;
    }
  }
}
