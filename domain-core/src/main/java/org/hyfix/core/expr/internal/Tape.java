package org.hyfix.core.expr.internal;

import java.util.List;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.interval.Interval;
import org.jspecify.annotations.Nullable;

/**
 * Expressions compiled to a straight-line program in which equal parts are computed once.
 *
 * <p>The first nodes are the variables, every node comes after its arguments, and the nodes of an
 * expression come before those that only later expressions need.
 */
public final class Tape {
  /** What a node computes. */
  public enum Kind {
    /** The variable whose index is that of the node. */
    VARIABLE,
    /** Any value of the offset, chosen apart from every other node. */
    RANGE,
    /** Offset + Σ weight·argument. */
    LINEAR,
    /** The product of two arguments, which may be the same. */
    PRODUCT,
    /** 1/argument. */
    RECIPROCAL,
    /** An elementary function of one argument. */
    CALL
  }

  /** One operation, whose arguments are the indices of earlier nodes. */
  public static final class Node {
    private final Kind kind;
    private final int[] arguments;
    private final List<BigFraction> exact;
    private final Interval[] enclosed;
    private final @Nullable Elementary function;

    Node(Kind kind, List<Integer> arguments, List<BigFraction> exact, @Nullable Elementary call) {
      this.kind = kind;
      this.arguments = new int[arguments.size()];
      for (int i = 0; i < arguments.size(); i++) {
        this.arguments[i] = arguments.get(i);
      }
      this.exact = List.copyOf(exact);
      this.enclosed = new Interval[exact.size()];
      for (int i = 0; i < enclosed.length; i++) {
        enclosed[i] = Interval.from(exact.get(i));
      }
      this.function = call;
    }

    /** Returns the operation. */
    public Kind kind() {
      return kind;
    }

    /** Returns the number of arguments. */
    public int arity() {
      return arguments.length;
    }

    /** Returns the node that is the i-th argument. */
    public int argument(int i) {
      return arguments[i];
    }

    /** Encloses the weight of the i-th argument of a linear node. */
    public Interval weight(int i) {
      return enclosed[i];
    }

    /** Encloses the constant of a linear node, or all values of a range. */
    public Interval offset() {
      return kind == Kind.RANGE ? enclosed[0].hull(enclosed[1]) : enclosed[arguments.length];
    }

    /** Returns a linear node's weights followed by its constant, or the two ends of a range. */
    public List<BigFraction> exactNumbers() {
      return exact;
    }

    /** Returns the function that a call applies. */
    public Elementary function() {
      return Objects.requireNonNull(function);
    }
  }

  private final int variables;
  private final List<Node> nodes;
  private final int[] outputs;

  Tape(int variables, List<Node> nodes, int[] outputs) {
    this.variables = variables;
    this.nodes = List.copyOf(nodes);
    this.outputs = outputs;
  }

  /** Compiles expressions that use no other variables than those listed. */
  public static Tape compile(List<String> variables, List<Expr> expressions) {
    return new TapeCompiler(variables).compile(expressions);
  }

  /** Returns the nodes in the order of their evaluation. */
  public List<Node> nodes() {
    return nodes;
  }

  /** Returns the number of expressions. */
  public int outputCount() {
    return outputs.length;
  }

  /** Returns the node that holds the value of an expression. */
  public int output(int expression) {
    return outputs[expression];
  }

  /** Encloses each expression on a box, whose first sides are those of the variables. */
  public Interval[] evaluate(Interval[] box) {
    Interval[] values = evaluateNodes(box);
    Interval[] results = new Interval[outputs.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = values[outputs[i]];
    }
    return results;
  }

  /**
   * Encloses each node on a box. A node that may be undefined there makes all that use it ⊥, even
   * an arc tangent or a square. So an expression with any bound is continuous on the box.
   */
  Interval[] evaluateNodes(Interval[] box) {
    Interval[] values = new Interval[nodes.size()];
    System.arraycopy(box, 0, values, 0, variables);
    boolean[] undefined = new boolean[values.length];
    for (int i = variables; i < values.length; i++) {
      Node node = nodes.get(i);
      for (int argument : node.arguments) {
        undefined[i] |= undefined[argument];
      }
      values[i] = undefined[i] ? Interval.BOTTOM : value(node, values);
      undefined[i] |= isFunction(node) && values[i].equals(Interval.BOTTOM);
    }
    return values;
  }

  private static boolean isFunction(Node node) {
    return node.kind == Kind.RECIPROCAL || node.kind == Kind.CALL;
  }

  private static Interval value(Node node, Interval[] values) {
    return switch (node.kind) {
      case VARIABLE, RANGE -> node.offset();
      case LINEAR -> combination(node, values);
      case PRODUCT ->
          node.argument(0) == node.argument(1)
              ? values[node.argument(0)].pow(2)
              : values[node.argument(0)].multiply(values[node.argument(1)]);
      case RECIPROCAL -> Interval.ONE.divide(values[node.argument(0)]);
      case CALL -> node.function().apply(values[node.argument(0)]);
    };
  }

  private static Interval combination(Node node, Interval[] values) {
    Interval sum = node.offset();
    for (int i = 0; i < node.arity(); i++) {
      sum = sum.add(node.weight(i).multiply(values[node.argument(i)]));
    }
    return sum;
  }
}
