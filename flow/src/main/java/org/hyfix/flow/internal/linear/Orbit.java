package org.hyfix.flow.internal.linear;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Bounds;
import org.hyfix.flow.internal.taylor.Matrices;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.hyfix.flow.internal.taylor.Work;

/**
 * The images of a set under repeated steps: Φᵏ·X ⊕ V ⊕ Φ·V ⊕ … ⊕ Φᵏ⁻¹·V.
 *
 * <p>The sum of the inputs only gains a term in each step and is never mapped, so nothing wraps and
 * its support function along each axis stays exact, however its columns are merged.
 *
 * <p>Errors are one more input. If a box ε holds all that any step misses, of X, of the inputs and
 * of the errors themselves, then by induction the errors lie in Σ |Φʲ|·ε, with the computed powers.
 */
final class Orbit {
  /** When the errors of a step have grown by this factor, the early steps deserve a smaller ε. */
  private static final double GROWTH = 1e4;

  private static final int MIN_STEPS = 2;
  private static final int ROUNDS = 6;

  private final Propagator step;
  private final int n;
  private final Interval[][] weights;
  private final double[][] productError;

  private TaylorSet mapped;
  private TaylorSet inputs;

  /** Φᵏ·V and Φᵏ, by rows, and a bound of the sum of |Φʲ| for j below k. */
  private double[][] front;

  private double[][] power;
  private double[][] powerSum;

  /** The most that any step has missed of X and the inputs. */
  private double[] missed;

  private double[] errors;
  private double firstMissed;
  private int steps;

  Orbit(Propagator step, TaylorSet start) {
    this.step = step;
    n = start.dimension();
    weights = new Interval[n][n + 1];
    for (int i = 0; i < n; i++) {
      int row = i;
      Arrays.setAll(weights[i], j -> step.exponential.get(row, j));
    }
    productError = step.exponential.productError();
    begin(start);
  }

  private void begin(TaylorSet start) {
    mapped = start.withNoiseColumns(start.columnBudget(24 * n));
    inputs = noise(new double[n][0]);
    front = step.columns;
    power = Matrices.identity(n + 1);
    powerSum = new double[n + 1][n + 1];
    missed = new double[n + 1];
    errors = new double[n + 1];
    steps = 0;
  }

  private TaylorSet noise(double[][] columns) {
    TaylorModel[] rows = new TaylorModel[n];
    Arrays.setAll(rows, i -> TaylorModel.affine(0, new double[0], columns[i], 0));
    return TaylorSet.of(rows);
  }

  void advance() {
    if (steps > MIN_STEPS && Bounds.norm(missed) > GROWTH * firstMissed) {
      begin(position().set());
    }
    double[] reach = new double[n + 1];
    Arrays.setAll(reach, i -> i < n ? inputs.row(i).remainder() : 0);
    double[] lost = Matrices.bound(productError, reach);
    TaylorModel[] before = mapped.rows();
    TaylorModel[] rows = new TaylorModel[n];
    for (int i = 0; i < n; i++) {
      TaylorModel row = TaylorModel.combine(weights[i][n], weights[i], before);
      missed[i] = Math.max(missed[i], up(row.error() + lost[i] + step.slop[i]));
      rows[i] = row.withoutError();
    }
    mapped = mapped.withRows(rows);
    if (front[0].length > 0) {
      inputs = inputs.plus(noise(front));
      inputs = inputs.withNoiseColumns(inputs.columnBudget(Integer.MAX_VALUE));
      front = Matrices.multiply(step.exponential.centre, front);
    }
    addPower();
    Work.charge(n * (mapped.size() + (long) n * (front[0].length + n + 20)));
    firstMissed = ++steps == MIN_STEPS ? Bounds.norm(missed) : firstMissed;
    errors = boundErrors();
  }

  private void addPower() {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        powerSum[i][j] =
            power[i][j] == 0 ? powerSum[i][j] : up(powerSum[i][j] + Math.abs(power[i][j]));
      }
    }
    power = Matrices.multiply(step.exponential.centre, power);
  }

  /** Finds an ε that also holds what a step misses of the errors, and returns Σ |Φʲ|·ε. */
  private double[] boundErrors() {
    double[] box = new double[n + 1];
    Arrays.setAll(box, i -> 2 * missed[i]);
    for (int round = 0; round < ROUNDS; round++) {
      double[] total = Matrices.bound(powerSum, box);
      double[] lost = Matrices.bound(productError, total);
      boolean holds = true;
      for (int i = 0; i < n; i++) {
        double needed = up(missed[i] + lost[i]);
        holds &= needed <= box[i];
        box[i] = Math.max(box[i], 2 * needed);
      }
      if (holds) {
        return total;
      }
    }
    Arrays.fill(box, Double.POSITIVE_INFINITY);
    return box;
  }

  /** Returns the present set. It is put together only when asked for. */
  Position position() {
    TaylorModel[] rows = mapped.rows();
    for (int i = 0; steps > 0 && i < n; i++) {
      rows[i] = rows[i].widen(errors[i]);
    }
    return new Position(mapped.withRows(rows), inputs);
  }

  /** A set as the sum of two parts. */
  record Position(TaylorSet mapped, TaylorSet inputs) {
    TaylorSet set() {
      return mapped.plus(inputs);
    }

    Interval[] box() {
      Interval[] box = mapped.box();
      Arrays.setAll(box, i -> box[i].add(inputs.row(i).range()));
      return box;
    }
  }
}
