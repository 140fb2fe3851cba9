package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reduces the columns of a zonotope by sharing each lesser column out among its neighbours.
 *
 * <p>If v = Σ αᵢ·uᵢ + r, the segment of v lies in the sum of those of the |αᵢ|·uᵢ and a box around
 * r. That holds for any α. When v lies in the cone of the uᵢ, the loss is of the second order in
 * the angles between them, whereas a box around v loses a share of v itself.
 */
final class Merging {
  /** In more directions than these, columns have no near neighbours. */
  private static final int MAX_RANK = 6;

  private static final int COLUMNS_PER_DIRECTION = 48;

  private static final double EXACT = 1e-9;

  /** Each column in whitened coordinates, scaled to length 1. */
  private final double[][] directions;

  private final double[] lengths;
  private final List<Integer> kept = new ArrayList<>();
  private final int rank;
  private double[][] keptDirections = {};

  private Merging(Whitening whitening) {
    rank = whitening.rank();
    lengths = whitening.lengths();
    directions = new double[lengths.length][rank];
    for (int j = 0; j < lengths.length; j++) {
      for (int r = 0; r < rank && lengths[j] > 0; r++) {
        directions[j][r] = whitening.rows.get(r)[j] / lengths[j];
      }
    }
  }

  /** Encloses a set by one with fewer noise symbols, if it has many. */
  static TaylorSet reduce(TaylorSet set) {
    TaylorModel[] rows = set.rows();
    int noisy = 0;
    for (int i = 0; i < rows.length; i++) {
      // Mere rounding errors, such as those of a clock, are not worth a direction.
      boolean isThin = rows[i].isThin();
      rows[i] = isThin ? rows[i].withoutNoise() : rows[i];
      noisy += isThin ? 0 : 1;
    }
    int columns = COLUMNS_PER_DIRECTION * Math.max(1, noisy - 1);
    if (noisy > MAX_RANK) {
      return set.withNoiseColumns(set.columnBudget(Integer.MAX_VALUE));
    } else if (set.symbols() <= 3 * columns) {
      return set;
    }
    double[][] noise = new double[rows.length][];
    int symbols = Math.max(1, set.symbols());
    Arrays.setAll(noise, i -> Arrays.copyOf(rows[i].noise, symbols));
    Arrays.setAll(rows, i -> new TaylorModel(rows[i].polynomial, noise[i], rows[i].error));
    Merging merging = new Merging(new Whitening(noise));
    merging.select(columns);
    Work.charge(4L * symbols * columns * noisy * noisy);
    return set.withPlainConstraints().withRows(merging.merge(rows));
  }

  /** Keeps, one after another, the column that would lose most by joining one that is kept. */
  private void select(int columns) {
    double[] loss = lengths.clone();
    while (kept.size() < columns) {
      int worst = 0;
      for (int j = 1; j < loss.length; j++) {
        worst = loss[j] > loss[worst] ? j : worst;
      }
      if (!(loss[worst] > 0)) {
        break;
      }
      kept.add(worst);
      for (int j = 0; j < loss.length; j++) {
        double cosine = Math.abs(Matrices.dot(directions[j], directions[worst]));
        loss[j] = Math.min(loss[j], lengths[j] * (1 - cosine));
      }
      loss[worst] = 0;
    }
    keptDirections = new double[kept.size()][];
    Arrays.setAll(keptDirections, k -> directions[kept.get(k)]);
  }

  private TaylorModel[] merge(TaylorModel[] models) {
    double[] growth = new double[kept.size()];
    Arrays.fill(growth, 1);
    boolean[] isKept = new boolean[lengths.length];
    kept.forEach(j -> isKept[j] = true);
    double[] left = new double[models.length];
    for (int j = 0; j < lengths.length; j++) {
      if (!isKept[j]) {
        shareOut(j, models, growth, left);
      }
    }
    TaylorModel[] merged = new TaylorModel[models.length];
    for (int i = 0; i < merged.length; i++) {
      double[] noise = new double[growth.length];
      for (int k = 0; k < noise.length; k++) {
        noise[k] = up(growth[k]) * models[i].noise[kept.get(k)];
      }
      // The new columns bound all terms αᵢ·uᵢ, so they also bound the rounding of each r.
      double size = up(Bounds.norm(noise) + models[i].remainder());
      double error = up(models[i].error + left[i] + rounding(rank + 3, size));
      merged[i] = new TaylorModel(models[i].polynomial, noise, error);
    }
    return merged;
  }

  private void shareOut(int column, TaylorModel[] models, double[] growth, double[] left) {
    Cone cone = new Cone(directions[column]);
    cone.fit(keptDirections);
    if (!(Bounds.norm(cone.shares) <= rank + 1)) {
      // The search has gone astray, and a box is the lesser evil.
      cone.size = 0;
    }
    double[] rest = new double[models.length];
    Arrays.setAll(rest, i -> models[i].noise[column]);
    for (int p = 0; p < cone.size; p++) {
      int neighbour = kept.get(cone.edges[p]);
      double share = cone.shares[p] * lengths[column] / lengths[neighbour];
      growth[cone.edges[p]] += Math.abs(share);
      for (int i = 0; i < rest.length; i++) {
        rest[i] -= share * models[i].noise[neighbour];
      }
    }
    for (int i = 0; i < rest.length; i++) {
      left[i] += Math.abs(rest[i]);
    }
  }

  /**
   * Looks for the least Σ|αᵢ| with Σ αᵢ·uᵢ = v, by ascent of a dual vector d with all |d·u| ≤ 1.
   */
  private static final class Cone {
    final int[] edges;
    final double[] shares;
    int size;

    private final double[] target;
    private final double[] dual;
    private double[] rest;

    Cone(double[] target) {
      this.target = target;
      edges = new int[target.length];
      shares = new double[target.length];
      dual = new double[target.length];
      rest = target;
    }

    void fit(double[][] candidates) {
      for (int round = 0; round < 3 * target.length; round++) {
        if (size == target.length || Matrices.dot(rest, rest) < EXACT * EXACT) {
          if (!dropsWrongEdge(candidates)) {
            return;
          }
        }
        if (!addsEdge(candidates)) {
          return;
        }
      }
    }

    /** Moves d along the residual, which keeps d·u on the edges, until another |d·u| reaches 1. */
    private boolean addsEdge(double[][] candidates) {
      double least = Double.POSITIVE_INFINITY;
      double floor = 1e-5 * Math.sqrt(Matrices.dot(rest, rest)) + 1e-13;
      for (int k = 0; k < candidates.length; k++) {
        double speed = Matrices.dot(rest, candidates[k]);
        double level = Matrices.dot(dual, candidates[k]);
        double room = speed > 0 ? 1 - level : 1 + level;
        if (Math.abs(speed) > floor && room < least * Math.abs(speed)) {
          least = room / Math.abs(speed);
          edges[size] = k;
        }
      }
      if (least == Double.POSITIVE_INFINITY) {
        return false;
      }
      Matrices.addScaled(dual, least, rest);
      size++;
      solve(candidates);
      return true;
    }

    private boolean dropsWrongEdge(double[][] candidates) {
      int wrong = -1;
      double worst = -1e-3;
      for (int p = 0; p < size; p++) {
        double signed = shares[p] * Matrices.dot(dual, candidates[edges[p]]);
        if (signed < worst) {
          worst = signed;
          wrong = p;
        }
      }
      if (wrong >= 0) {
        edges[wrong] = edges[--size];
        solve(candidates);
      }
      return wrong >= 0;
    }

    /** Fits the target with the edges by least squares. */
    private void solve(double[][] candidates) {
      double[][] axes = new double[size][];
      double[][] combinations = Matrices.identity(size);
      rest = target.clone();
      Arrays.fill(shares, 0);
      for (int p = 0; p < size; p++) {
        axes[p] = candidates[edges[p]].clone();
        for (int s = 0; s < p; s++) {
          double overlap = Matrices.dot(axes[p], axes[s]) / Matrices.dot(axes[s], axes[s]);
          Matrices.addScaled(axes[p], -overlap, axes[s]);
          Matrices.addScaled(combinations[p], -overlap, combinations[s]);
        }
        double share = Matrices.dot(rest, axes[p]) / Matrices.dot(axes[p], axes[p]);
        Matrices.addScaled(rest, -share, axes[p]);
        Matrices.addScaled(shares, share, combinations[p]);
      }
    }
  }
}
