package org.hyfix.flow.internal.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.real.internal.Ball;

/** An ODE x′ = f(x) with its variational equation V′ = Df(x)·V, and functions of x to watch. */
public final class ExactField {
  private static final int ABSENT = -1;

  /** The ODE alone. */
  final Program motion;

  /** The ODE and the functions. */
  final Program watched;

  /** The ODE, the entries of V that can differ from 0, and the functions unless f is linear. */
  final Program linearised;

  /** Whether Df is constant. */
  final boolean isLinear;

  /** What is known of a linear flow, by step and precision. So one thread may use this field. */
  final Map<String, Optional<Pilot.Transition>> transitions = new HashMap<>();

  /** For each entry of V, its variable in the linearised program. */
  private final int[][] entries;

  /** Compiles expressions that hold no range. */
  public ExactField(List<String> variables, List<Expr> field, List<Expr> functions) {
    motion = Program.ofField(variables, field, List.of());
    watched = Program.ofField(variables, field, functions);
    int n = variables.size();
    boolean[][] depends = dependence(variables, field);
    List<String> names = new ArrayList<>(variables);
    entries = new int[n][n];
    for (int i = 0; i < n; i++) {
      Arrays.fill(entries[i], ABSENT);
      for (int j = 0; j < n; j++) {
        if (depends[i][j]) {
          entries[i][j] = names.size();
          names.add("∂" + names.size());
        }
      }
    }
    List<Expr> rates = new ArrayList<>(field);
    boolean constant = true;
    for (int i = 0; i < n; i++) {
      List<Expr> gradient = variables.stream().map(field.get(i)::derivative).toList();
      for (int j = 0; j < n; j++) {
        constant &= gradient.get(j).variables().isEmpty();
        if (depends[i][j]) {
          rates.add(timesColumn(gradient, j, names));
        }
      }
    }
    isLinear = constant;
    linearised = Program.ofField(names, rates, isLinear ? List.of() : functions);
  }

  /** Tells for each pair of variables whether the start of the second can affect the first. */
  private static boolean[][] dependence(List<String> variables, List<Expr> field) {
    int n = variables.size();
    boolean[][] depends = new boolean[n][n];
    for (int i = 0; i < n; i++) {
      depends[i][i] = true;
      for (String used : field.get(i).variables()) {
        depends[i][variables.indexOf(used)] = true;
      }
    }
    for (int via = 0; via < n; via++) {
      for (boolean[] row : depends) {
        for (int j = 0; row[via] && j < n; j++) {
          row[j] |= depends[via][j];
        }
      }
    }
    return depends;
  }

  private Expr timesColumn(List<Expr> gradient, int column, List<String> names) {
    List<Expr> terms = new ArrayList<>();
    for (int k = 0; k < gradient.size(); k++) {
      if (entries[k][column] != ABSENT) {
        terms.add(gradient.get(k).multiply(Expr.variable(names.get(entries[k][column]))));
      }
    }
    return Expr.sum(terms);
  }

  /** Returns the start of the linearised program: a box, and V = I. */
  Ball[] withIdentity(Ball[] box) {
    Ball[] start = Arrays.copyOf(box, linearised.variables);
    Arrays.fill(start, box.length, start.length, Ball.ZERO);
    for (int i = 0; i < box.length; i++) {
      start[entries[i][i]] = Ball.ONE;
    }
    return start;
  }

  /** Encloses V at a fraction of a step of the linearised program. */
  Ball[][] jacobian(BigStep step, Ball fraction, int bits) {
    Ball[][] matrix = new Ball[entries.length][entries.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        int entry = entries[i][j];
        matrix[i][j] = entry == ABSENT ? Ball.ZERO : step.variable(entry).at(fraction, bits);
      }
    }
    return matrix;
  }
}
