package org.hyfix.core.expr.internal;

import java.util.Optional;
import org.hyfix.core.expr.internal.Tape.Node;
import org.hyfix.core.interval.Interval;

/** One backward sweep over a tape that removes values which cannot give an allowed output. */
final class Narrowing {
  private final Tape tape;
  private final Interval[] values;
  private final boolean[] narrowed;
  private boolean empty;

  Narrowing(Tape tape, Interval[] values) {
    this.tape = tape;
    this.values = values;
    this.narrowed = new boolean[values.length];
  }

  /** Narrows the values in place, and tells whether any are left. */
  boolean run(Interval[] allowed) {
    for (int i = 0; i < allowed.length; i++) {
      narrow(tape.output(i), allowed[i]);
    }
    for (int i = values.length - 1; i >= 0 && !empty; i--) {
      if (narrowed[i]) {
        invert(tape.nodes().get(i), values[i]);
      }
    }
    return !empty;
  }

  private void invert(Node node, Interval value) {
    switch (node.kind()) {
      case LINEAR -> invertSum(node, value);
      case PRODUCT -> invertProduct(node.argument(0), node.argument(1), value);
      case RECIPROCAL -> narrow(node.argument(0), Interval.ONE.divide(value));
      case CALL -> narrow(node.argument(0), preimage(node, value));
      default -> {}
    }
  }

  private void invertSum(Node node, Interval value) {
    Interval[] later = new Interval[node.arity() + 1];
    later[node.arity()] = node.offset();
    for (int i = node.arity() - 1; i >= 0; i--) {
      later[i] = later[i + 1].add(node.weight(i).multiply(values[node.argument(i)]));
    }
    Interval rest = value;
    for (int i = 0; i < node.arity(); i++) {
      narrow(node.argument(i), rest.subtract(later[i + 1]).divide(node.weight(i)));
      rest = rest.subtract(node.weight(i).multiply(values[node.argument(i)]));
    }
  }

  private void invertProduct(int left, int right, Interval value) {
    if (left == right) {
      double root = value.sqrt().hi();
      narrow(left, Interval.of(-root, root));
    } else {
      narrow(left, value.divide(values[right]));
      narrow(right, value.divide(values[left]));
    }
  }

  private static Interval preimage(Node call, Interval value) {
    return switch (call.function()) {
      case SQRT -> value.pow(2);
      case LOG -> value.exp();
      case EXP -> Interval.of(value.log().lo(), Interval.of(value.hi()).log().hi());
      default -> Interval.BOTTOM;
    };
  }

  private void narrow(int node, Interval allowed) {
    if (!allowed.contains(values[node])) {
      Optional<Interval> common = values[node].intersect(allowed);
      empty |= common.isEmpty();
      values[node] = common.orElse(values[node]);
      narrowed[node] = true;
    }
  }
}
