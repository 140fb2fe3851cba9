package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.rounding;
import static org.hyfix.flow.internal.taylor.Bounds.up;

import org.hyfix.core.interval.Interval;

/** Offset + Σ weight·argument. */
final class LinearSeries extends Series {
  private final Series[] arguments;
  private final double[] weights;
  private final double[] radii;
  private final double offset;
  private final double offsetRadius;

  LinearSeries(Grain grain, Interval offset, Interval[] weights, Series... arguments) {
    super(grain, grain.length());
    this.arguments = arguments;
    this.offset = offset.mid();
    this.offsetRadius = offset.radius();
    this.weights = new double[weights.length];
    this.radii = new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      this.weights[i] = weights[i].mid();
      this.radii[i] = weights[i].radius();
    }
  }

  /** Returns offset + weight·argument. */
  static LinearSeries of(Grain grain, double offset, double weight, Series argument) {
    Interval[] weights = {Interval.of(weight)};
    return new LinearSeries(grain, Interval.of(offset), weights, argument);
  }

  @Override
  void compute(int k, Polynomial term) {
    if (k == 0) {
      term.addConstant(offset);
    }
    for (int i = 0; i < arguments.length; i++) {
      defect += term.add(weights[i], arguments[i].terms[k], grain.degree());
    }
  }

  @Override
  void close() {
    double total = Math.abs(offset);
    double inexact = offsetRadius;
    for (int i = 0; i < arguments.length; i++) {
      total += Math.abs(weights[i]) * arguments[i].size;
      inexact += radii[i] * arguments[i].size;
      lateDefect += Math.abs(weights[i]) * arguments[i].tail(terms.length);
    }
    double rounded = arguments.length == 0 ? 0 : rounding(arguments.length + 1, up(total));
    defect = up(defect + lateDefect + inexact + rounded);
  }

  @Override
  void deviate() {
    double sumNear = defect;
    double sumFar = defect;
    late = lateDefect;
    for (int i = 0; i < arguments.length; i++) {
      double weight = Math.abs(weights[i]) + radii[i];
      sumNear += weight * arguments[i].near;
      sumFar += weight * arguments[i].far;
      late += weight * arguments[i].late;
    }
    near = up(sumNear);
    far = up(sumFar);
  }
}
