package org.hyfix.core.expr.internal;

import java.util.List;
import org.hyfix.core.expr.internal.Tape.Node;

/** Runs a tape in plain floating point, for searches. It proves nothing, and is for one thread. */
public final class Estimator {
  private final Tape tape;
  private final Node[] nodes;

  /** For each linear node or range, its weights and then its constant. */
  private final double[][] numbers;

  private final double[] values;
  private final int variables;
  private final int cost;

  /** Prepares a tape. */
  public Estimator(Tape tape) {
    this.tape = tape;
    List<Node> all = tape.nodes();
    nodes = all.toArray(new Node[0]);
    numbers = new double[nodes.length][];
    values = new double[nodes.length];
    variables = (int) all.stream().filter(node -> node.kind() == Tape.Kind.VARIABLE).count();
    cost = all.stream().mapToInt(node -> 3 + node.arity()).sum();
    for (int i = variables; i < nodes.length; i++) {
      if (nodes[i].kind() == Tape.Kind.LINEAR || nodes[i].kind() == Tape.Kind.RANGE) {
        numbers[i] = new double[nodes[i].arity() + 1];
        for (int j = 0; j < nodes[i].arity(); j++) {
          numbers[i][j] = nodes[i].weight(j).mid();
        }
        numbers[i][nodes[i].arity()] = nodes[i].offset().mid();
      }
    }
  }

  /** Returns the operations of one evaluation, roughly. */
  public int cost() {
    return cost;
  }

  /** Estimates each expression at a point, whose first entries are the variables. */
  public double[] at(double[] point) {
    System.arraycopy(point, 0, values, 0, variables);
    for (int i = variables; i < nodes.length; i++) {
      Node node = nodes[i];
      values[i] =
          switch (node.kind()) {
            case VARIABLE, RANGE, LINEAR -> combination(node, numbers[i]);
            case PRODUCT -> values[node.argument(0)] * values[node.argument(1)];
            case RECIPROCAL -> 1 / values[node.argument(0)];
            case CALL -> call(node, values[node.argument(0)]);
          };
    }
    double[] results = new double[tape.outputCount()];
    for (int i = 0; i < results.length; i++) {
      results[i] = values[tape.output(i)];
    }
    return results;
  }

  private double combination(Node node, double[] weights) {
    double sum = weights[node.arity()];
    for (int j = 0; j < node.arity(); j++) {
      sum += weights[j] * values[node.argument(j)];
    }
    return sum;
  }

  private static double call(Node node, double x) {
    return switch (node.function()) {
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
      case ATAN -> Math.atan(x);
      case TANH -> Math.tanh(x);
    };
  }
}
