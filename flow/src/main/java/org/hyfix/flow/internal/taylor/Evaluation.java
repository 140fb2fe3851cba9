package org.hyfix.flow.internal.taylor;

import java.util.List;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;

/** Runs a tape in Taylor-model arithmetic. */
final class Evaluation {
  private static final double TOLERANCE = 1e-13;

  /** The most multiplications for one product. */
  private static final double PAIRS = 60_000;

  private Evaluation() {}

  static TaylorModel[] of(Tape tape, TaylorModel[] variables) {
    List<Tape.Node> nodes = tape.nodes();
    int parameters = variables[0].parameters();
    int degree = Monomials.of(parameters).degreeWithin(PAIRS);
    TaylorModel[] values = new TaylorModel[nodes.size()];
    for (int i = 0; i < values.length; i++) {
      Tape.Node node = nodes.get(i);
      values[i] =
          switch (node.kind()) {
            case VARIABLE -> variables[i];
            case RANGE -> TaylorModel.constant(parameters, node.offset());
            case LINEAR -> linear(node, values, parameters);
            case PRODUCT ->
                values[node.argument(0)].multiply(values[node.argument(1)], degree, TOLERANCE);
            case RECIPROCAL, CALL ->
                Smooth.of(node).apply(values[node.argument(0)], degree, TOLERANCE);
          };
    }
    TaylorModel[] results = new TaylorModel[tape.outputCount()];
    for (int i = 0; i < results.length; i++) {
      results[i] = values[tape.output(i)];
    }
    return results;
  }

  private static TaylorModel linear(Tape.Node node, TaylorModel[] values, int parameters) {
    if (node.arity() == 0) {
      return TaylorModel.constant(parameters, node.offset());
    }
    Interval[] weights = new Interval[node.arity()];
    TaylorModel[] terms = new TaylorModel[node.arity()];
    for (int j = 0; j < terms.length; j++) {
      weights[j] = node.weight(j);
      terms[j] = values[node.argument(j)];
    }
    return TaylorModel.combine(node.offset(), weights, terms);
  }
}
