package org.hyfix.flow.internal.taylor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;

/**
 * The right-hand side of x′ = f(x, u), compiled with its Jacobian. Each input u is any measurable
 * function of time with values in an interval.
 */
public final class VectorField {
  /** The variables, then the inputs. */
  final List<String> names;

  final List<Interval> inputs = new ArrayList<>();

  /** Computes the components of f, and then the entries of the Jacobian that are not zero. */
  final Tape tape;

  /** The component, and the index in {@link #names}, of each such entry. */
  final int[] entryRows;

  final int[] entryColumns;

  /** The names on which the Jacobian depends. */
  private final Set<String> bending = new LinkedHashSet<>();

  private final List<Expr> rates;
  private final boolean[] still;
  private final boolean[] feedsBack;
  private final boolean affine;

  /**
   * Compiles a field.
   *
   * @param rates one expression for each variable, without ranges
   * @param inputRanges the range of each input; those that are not used are ignored
   */
  public VectorField(List<String> variables, List<Expr> rates, Map<String, Interval> inputRanges) {
    Set<String> used = new LinkedHashSet<>(variables);
    List<Set<String>> dependencies = new ArrayList<>();
    for (Expr rate : rates) {
      dependencies.add(rate.variables());
      used.addAll(dependencies.get(dependencies.size() - 1));
    }
    names = List.copyOf(used);
    this.rates = List.copyOf(rates);
    for (String input : names.subList(variables.size(), names.size())) {
      inputs.add(inputRanges.getOrDefault(input, Interval.BOTTOM));
    }
    List<Expr> outputs = new ArrayList<>(rates);
    List<int[]> places = new ArrayList<>();
    still = new boolean[rates.size()];
    for (int i = 0; i < rates.size(); i++) {
      still[i] = rates.get(i) instanceof Expr.Constant c && c.value().signum() == 0;
      for (int j = 0; j < names.size(); j++) {
        if (dependencies.get(i).contains(names.get(j))) {
          Expr entry = rates.get(i).derivative(names.get(j));
          bending.addAll(entry.variables());
          outputs.add(entry);
          places.add(new int[] {i, j});
        }
      }
    }
    entryRows = new int[places.size()];
    entryColumns = new int[places.size()];
    feedsBack = new boolean[names.size()];
    for (int e = 0; e < places.size(); e++) {
      entryRows[e] = places.get(e)[0];
      entryColumns[e] = places.get(e)[1];
      feedsBack[entryColumns[e]] = entryColumns[e] < still.length && !still[entryColumns[e]];
    }
    affine = bending.isEmpty();
    tape = Tape.compile(names, outputs);
  }

  /** Returns the number of variables. */
  public int dimension() {
    return still.length;
  }

  /** Returns the number of inputs that the field uses. */
  public int inputCount() {
    return inputs.size();
  }

  /** Tells whether f is affine in the variables and the inputs together. */
  public boolean isAffine() {
    return affine;
  }

  /** Returns the rate of each variable. */
  public List<Expr> rates() {
    return rates;
  }

  /** Returns the range of an input. */
  public Interval input(int index) {
    return inputs.get(index);
  }

  /** Returns the variables and then the inputs. */
  public List<String> names() {
    return names;
  }

  /** Tells whether the Jacobian depends on a variable. */
  boolean bendsWith(int variable) {
    return bending.contains(names.get(variable));
  }

  /** Tells whether a variable moves, and some rate depends on it. */
  public boolean feedsBack(int variable) {
    return feedsBack[variable];
  }

  /** Encloses the rates on a box, for all inputs. */
  public Interval[] evaluate(Interval[] box) {
    Interval[] arguments = Arrays.copyOf(box, names.size());
    for (int j = box.length; j < arguments.length; j++) {
      arguments[j] = inputs.get(j - box.length);
    }
    return Arrays.copyOf(tape.evaluate(arguments), box.length);
  }

  /** Returns the name of a variable. */
  public String name(int variable) {
    return names.get(variable);
  }

  /**
   * Encloses [A b B] for an affine field x′ = A·x + b + B·v, in which each input is its centre plus
   * its radius times a v with |v| ≤ 1.
   */
  public Interval[][] affineMatrix() {
    int n = dimension();
    Interval[] origin = new Interval[names.size()];
    Arrays.setAll(origin, j -> j < n ? Interval.ZERO : Interval.of(inputs.get(j - n).mid()));
    Interval[] values = tape.evaluate(origin);
    Interval[][] matrix = new Interval[n][names.size() + 1];
    for (int i = 0; i < n; i++) {
      Arrays.fill(matrix[i], Interval.ZERO);
      matrix[i][n] = values[i];
    }
    for (int e = 0; e < entryRows.length; e++) {
      int j = entryColumns[e];
      Interval scale = j < n ? Interval.ONE : Interval.of(inputs.get(j - n).radius());
      matrix[entryRows[e]][j < n ? j : j + 1] = values[n + e].multiply(scale);
    }
    return matrix;
  }

  /** Tells whether a variable's rate is the constant 0. */
  boolean isStill(int variable) {
    return still[variable];
  }
}
