package org.hyfix.flow.internal.taylor;

import java.util.ArrayList;
import java.util.List;

/**
 * Minimises the linear part of a set's first row under the linear parts of its constraints, by the
 * dual simplex method with bound flipping.
 *
 * <p>All of it is plain floating point. It only proposes multipliers, which {@link Minimum} checks.
 * The columns are the parameters, the noise symbols, and one slack for each constraint.
 */
final class LinearProgram {
  private static final double EPSILON = 1e-11;

  private final int bounded;
  private final double[][] tableau;
  private final double[] costs;
  private final double[] values;
  private final double[] scales;
  private final int[] basic;
  private final boolean[] isBasic;
  private final double[] multipliers;

  LinearProgram(TaylorSet set) {
    int count = set.constraints.length;
    bounded = set.parameters() + set.symbols();
    costs = linearPart(set.rows[0], 1, bounded + count);
    values = new double[bounded + count];
    for (int j = 0; j < bounded; j++) {
      values[j] = -Math.signum(costs[j]);
    }
    Work.charge(40L * count * bounded);
    tableau = new double[count][];
    scales = new double[count];
    basic = new int[count];
    isBasic = new boolean[bounded + count];
    multipliers = new double[count];
    for (int i = 0; i < count; i++) {
      TaylorModel constraint = set.constraints[i];
      scales[i] = 1 / (constraint.radius() + Bounds.TINY);
      tableau[i] = linearPart(constraint, scales[i], bounded + count);
      double slack = (constraint.error - constraint.centre()) * scales[i];
      for (int j = 0; j < bounded; j++) {
        slack -= tableau[i][j] * values[j];
      }
      basic[i] = bounded + i;
      isBasic[bounded + i] = true;
      tableau[i][bounded + i] = 1;
      values[bounded + i] = slack;
    }
  }

  private static double[] linearPart(TaylorModel model, double scale, int length) {
    double[] row = new double[length];
    for (int v = 0; v < model.parameters(); v++) {
      row[v] = scale * model.slope(v);
    }
    for (int j = 0; j < model.noise.length; j++) {
      row[model.parameters() + j] = scale * model.noise[j];
    }
    return row;
  }

  /** Returns false if the constraints seem to exclude each other. */
  boolean solve() {
    for (int iteration = 0; iteration < 4 * basic.length + 8; iteration++) {
      int worst = 0;
      for (int i = 1; i < basic.length; i++) {
        worst = Math.abs(shortfall(i)) > Math.abs(shortfall(worst)) ? i : worst;
      }
      if (!(Math.abs(shortfall(worst)) > EPSILON)) {
        break;
      }
      double sign = Math.signum(shortfall(worst));
      if (!repair(worst, sign)) {
        readMultipliers(tableau[worst], sign);
        return false;
      }
    }
    readMultipliers(costs, 1);
    return true;
  }

  /** Returns the weights of the constraints: at the optimum, or in a proof of emptiness. */
  double[] multipliers() {
    return multipliers;
  }

  /** Returns the last trial point: the parameters, then the noise symbols. */
  double[] point() {
    double[] point = new double[bounded];
    for (int j = 0; j < bounded; j++) {
      point[j] = values[j] < -1 ? -1 : values[j] > 1 ? 1 : values[j];
    }
    return point;
  }

  private void readMultipliers(double[] row, double sign) {
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = sign * row[bounded + i] * scales[i];
    }
  }

  /** Returns how far a row's basic variable has to rise to be within its bounds. */
  private double shortfall(int row) {
    double value = values[basic[row]];
    return (basic[row] < bounded ? Math.max(-1, Math.min(1, value)) : Math.max(0, value)) - value;
  }

  /** Moves the cheapest columns until a row is within its bounds; the last one enters the basis. */
  private boolean repair(int row, double sign) {
    double[] entries = tableau[row];
    List<Integer> candidates = new ArrayList<>();
    for (int j = 0; j < entries.length; j++) {
      if (!isBasic[j] && Math.abs(entries[j]) > EPSILON && room(j, -sign * entries[j]) > 0) {
        candidates.add(j);
      }
    }
    candidates.sort(
        (i, j) -> Double.compare(Math.abs(costs[i] / entries[i]), Math.abs(costs[j] / entries[j])));
    for (int j : candidates) {
      double needed = -shortfall(row) / entries[j];
      double room = room(j, needed);
      move(j, Math.copySign(Math.min(room, Math.abs(needed)), needed));
      if (Math.abs(needed) <= room) {
        pivot(row, j);
        return true;
      }
    }
    return false;
  }

  private double room(int column, double direction) {
    if (column >= bounded) {
      return direction > 0 ? Double.POSITIVE_INFINITY : 0;
    }
    return direction > 0 ? 1 - values[column] : 1 + values[column];
  }

  private void move(int column, double distance) {
    values[column] += distance;
    for (int i = 0; i < basic.length; i++) {
      values[basic[i]] -= tableau[i][column] * distance;
    }
  }

  private void pivot(int row, int column) {
    double[] entries = tableau[row];
    double pivot = entries[column];
    for (int j = 0; j < entries.length; j++) {
      entries[j] /= pivot;
    }
    for (int i = 0; i <= basic.length; i++) {
      if (i != row) {
        double[] other = i < basic.length ? tableau[i] : costs;
        double factor = other[column];
        for (int j = 0; j < entries.length; j++) {
          other[j] -= factor * entries[j];
        }
      }
    }
    isBasic[basic[row]] = false;
    isBasic[column] = true;
    basic[row] = column;
  }
}
