package org.hyfix.flow.internal.taylor;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;

/** Follows a flow so that it can name the likely cause when the flow fails. */
final class Diagnosis {
  /** A quantity that has grown or shrunk by this factor is taken for the cause. */
  private static final double DRASTIC = 1e3;

  private final double startSize;

  /** For each function, the largest distance so far of its argument from a singularity. */
  private final double[] farthest;

  Diagnosis(Jet jet, TaylorSet start) {
    startSize = Arrays.stream(start.box()).mapToDouble(Interval::magnitude).max().orElse(0);
    farthest = new double[jet.functions.size()];
  }

  /** Takes note of a step that succeeded. */
  void record(Jet jet) {
    for (int f = 0; f < farthest.length; f++) {
      farthest[f] = Math.max(farthest[f], clearance(jet.functions.get(f)));
    }
  }

  /** Returns the least distance, at the step's start, of the function from a singularity. */
  private static double clearance(FunctionSeries series) {
    Polynomial argument = series.argument.terms[0];
    Interval x = Interval.around(argument.constant(), argument.spread());
    return switch (series.function) {
      case LOG -> Math.max(0, x.lo());
      case RECIPROCAL -> 1 / Interval.ONE.divide(x).magnitude();
      case TAN -> 1 / (1 + x.tan().magnitude());
      default -> 1;
    };
  }

  /** Tells whether the errors have outgrown every polynomial of a set. */
  static boolean isAllError(TaylorSet set) {
    double error = 0;
    double spread = 0;
    for (TaylorModel row : set.rows) {
      error = Math.max(error, row.remainder());
      spread = Math.max(spread, row.spread() + 1e-3 * Math.abs(row.centre()));
    }
    return !(error <= spread);
  }

  FlowFailure failure(Jet jet, TaylorSet set) {
    int largest = 0;
    for (int i = 0; i < set.rows.length; i++) {
      largest = size(set.rows[i]) > size(set.rows[largest]) ? i : largest;
    }
    if (size(set.rows[largest]) > DRASTIC * (startSize + 1)) {
      return new FlowFailure(jet.field.names.get(largest) + " blows up");
    }
    for (int f = 0; f < farthest.length; f++) {
      FunctionSeries series = jet.functions.get(f);
      if (clearance(series) * DRASTIC <= farthest[f] || clearance(series) < 1e-100) {
        return new FlowFailure(singularity(series.function));
      }
    }
    return new FlowFailure("the enclosure diverges");
  }

  /** Estimates the size of a coordinate, leaving out what is only error. */
  private static double size(TaylorModel row) {
    return Math.abs(row.centre()) + row.spread() - row.curvature();
  }

  private static String singularity(Smooth function) {
    return switch (function) {
      case LOG -> "the argument of a square root or logarithm reaches 0";
      case TAN -> "the argument of a tangent reaches a pole";
      default -> "a divisor reaches 0";
    };
  }
}
