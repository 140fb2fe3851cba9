package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;

/** Encloses several sets in one: a parallelotope along their principal axes, or their box. */
final class Hulls {
  private static final int BUDGET = 8;

  /** The parallelotope is taken only if it has at most this share of the box's volume. */
  private static final double WORTH_TURNING = 0.5;

  /** The one set, and whether it holds the whole box. */
  record Hull(TaylorSet set, boolean isBox) {}

  private final List<TaylorSet> sets;
  private final Interval[] box;
  private final TaylorSet boxed;

  /** The coordinates that have a width. */
  private final int[] wide;

  private Hulls(List<TaylorSet> sets, Interval[] box) {
    this.sets = sets;
    this.box = box;
    boxed = TaylorSet.ofBox(box);
    wide = IntStream.range(0, box.length).filter(i -> boxed.row(i).spread() > 0).toArray();
  }

  /** Encloses the points of some sets that lie in a bounded box. */
  static Hull of(List<TaylorSet> sets, Interval[] box) {
    Hulls hulls = new Hulls(sets, box);
    return hulls.axes().flatMap(hulls::along).orElse(new Hull(hulls.boxed, true));
  }

  /** Returns the principal axes as rows, in coordinates in which the box is [−1, 1]ⁿ. */
  private Optional<DMatrixRMaj> axes() {
    int n = wide.length;
    if (n < 2) {
      return Optional.empty();
    }
    DMatrixRMaj scatter = new DMatrixRMaj(n, n);
    double[] mean = new double[n];
    for (TaylorSet set : sets) {
      for (int i = 0; i < n; i++) {
        mean[i] += set.row(wide[i]).centre() / sets.size();
      }
    }
    for (TaylorSet set : sets) {
      DMatrixRMaj spans = new DMatrixRMaj(n, set.parameters() + 1);
      for (int i = 0; i < n; i++) {
        TaylorModel row = set.row(wide[i]);
        spans.set(i, 0, Math.sqrt(3) * (row.centre() - mean[i]) / box[wide[i]].radius());
        for (int v = 0; v < set.parameters(); v++) {
          spans.set(i, v + 1, row.slope(v) / box[wide[i]].radius());
        }
      }
      CommonOps_DDRM.multAddTransB(spans, spans, scatter);
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(n, true, true);
    if (!Double.isFinite(CommonOps_DDRM.elementSumAbs(scatter)) || !eigen.decompose(scatter)) {
      return Optional.empty();
    }
    DMatrixRMaj axes = new DMatrixRMaj(n, n);
    for (int k = 0; k < n; k++) {
      DMatrixRMaj axis = eigen.getEigenVector(k);
      if (axis == null) {
        return Optional.empty();
      }
      System.arraycopy(axis.data, 0, axes.data, k * n, n);
    }
    return Optional.of(axes);
  }

  /**
   * With scaled coordinates z and y = C·z for the axes C, z = Cᵀ·y + (I − CᵀC)·z. The last term is
   * bounded on |z| ≤ 1, so the axes need not be exactly orthonormal.
   */
  private Optional<Hull> along(DMatrixRMaj axes) {
    int n = wide.length;
    Interval[] ranges = new Interval[n];
    double volume = 1;
    for (int k = 0; k < n; k++) {
      Optional<Interval> range = extent(Arrays.copyOfRange(axes.data, k * n, (k + 1) * n));
      if (range.isEmpty()) {
        return Optional.empty();
      }
      ranges[k] = range.get();
      volume *= ranges[k].radius();
    }
    if (!(volume <= WORTH_TURNING)) {
      return Optional.empty();
    }
    TaylorSet turned = TaylorSet.ofBox(ranges);
    TaylorModel[] rows = new TaylorModel[box.length];
    Arrays.setAll(rows, i -> TaylorModel.constant(turned.parameters(), box[i]));
    for (int i = 0; i < n; i++) {
      Interval[] weights = new Interval[n];
      for (int k = 0; k < n; k++) {
        weights[k] = Interval.of(axes.get(k, i));
      }
      TaylorModel scaled = TaylorModel.combine(skew(axes, i), weights, turned.rows());
      rows[wide[i]] = scaled.scale(box[wide[i]].radius(), Interval.of(box[wide[i]].mid()));
    }
    TaylorSet set = TaylorSet.of(rows);
    for (int i : wide) {
      set = rows[i].radius() > 1.05 * box[i].radius() ? set.constrain(rows[i], box[i]) : set;
    }
    return Optional.of(new Hull(set, false));
  }

  /** Encloses a row of (I − CᵀC)·z for |z| ≤ 1. */
  private static Interval skew(DMatrixRMaj axes, int i) {
    Interval sum = Interval.ZERO;
    for (int j = 0; j < axes.numCols; j++) {
      Interval entry = i == j ? Interval.ONE : Interval.ZERO;
      for (int k = 0; k < axes.numRows; k++) {
        entry = entry.subtract(Interval.of(axes.get(k, i)).multiply(Interval.of(axes.get(k, j))));
      }
      sum = sum.add(entry.multiply(Interval.of(-1, 1)));
    }
    return sum;
  }

  /** Encloses axis·z on all sets. */
  private Optional<Interval> extent(double[] axis) {
    Interval[] weights = new Interval[axis.length];
    Interval offset = Interval.ZERO;
    for (int i = 0; i < axis.length; i++) {
      weights[i] = Interval.of(axis[i]).divide(Interval.of(box[wide[i]].radius()));
      offset = offset.subtract(weights[i].multiply(Interval.of(box[wide[i]].mid())));
    }
    List<Interval> ranges = new ArrayList<>();
    for (TaylorSet set : sets) {
      TaylorModel[] terms = new TaylorModel[axis.length];
      Arrays.setAll(terms, i -> set.row(wide[i]));
      set.range(TaylorModel.combine(offset, weights, terms), BUDGET).ifPresent(ranges::add);
    }
    return ranges.stream().reduce(Interval::hull);
  }
}
