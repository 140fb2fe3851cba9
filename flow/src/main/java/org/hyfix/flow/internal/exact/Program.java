package org.hyfix.flow.internal.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.real.internal.Ball;
import org.hyfix.core.real.internal.BallSequence;
import org.hyfix.core.real.internal.Undefined;
import org.jspecify.annotations.Nullable;

/**
 * A tape for ball arithmetic. For Taylor series it also holds the slope of each function that it
 * calls, so that one recurrence and one truncation bound serve all of them.
 */
public final class Program {
  private static final int NONE = -1;

  final List<Operation> lines = new ArrayList<>();
  final int variables;
  final int[] outputs;

  private final boolean withSlopes;
  private final Map<String, Integer> calls = new HashMap<>();

  private Program(List<String> names, List<Expr> expressions, boolean withSlopes) {
    this.variables = names.size();
    this.withSlopes = withSlopes;
    Tape tape = Tape.compile(names, expressions);
    int[] lineOf = new int[tape.nodes().size()];
    for (int i = 0; i < lineOf.length; i++) {
      lineOf[i] = translate(tape.nodes().get(i), lineOf);
    }
    this.outputs = new int[expressions.size()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = lineOf[tape.output(i)];
    }
  }

  /** Compiles expressions without ranges, for {@link #evaluate}. */
  public static Program of(List<String> variables, List<Expr> expressions) {
    return new Program(variables, expressions, false);
  }

  /** Compiles the derivative of each variable, and functions to expand along the solution. */
  static Program ofField(List<String> variables, List<Expr> field, List<Expr> functions) {
    List<Expr> all = new ArrayList<>(field);
    all.addAll(functions);
    return new Program(variables, all, true);
  }

  /**
   * Encloses each expression on a box.
   *
   * @throws Undefined if one may have no value there
   */
  public Ball[] evaluate(Ball[] box, int bits) {
    BallSequence[] values = start(box, bits);
    Ball[] results = new Ball[outputs.length];
    for (int i = 0; i < results.length; i++) {
      results[i] = values[outputs[i]].get(0);
    }
    return results;
  }

  /** Returns for each line a sequence that holds its value: its first Taylor coefficient. */
  BallSequence[] start(Ball[] box, int bits) {
    BallSequence[] rows = new BallSequence[lines.size()];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = new BallSequence(bits);
      Operation line = lines.get(i);
      if (line instanceof Operation.Linear linear) {
        rows[i].add(linear.coefficient(rows, 0, bits));
      } else if (line instanceof Operation.Product product) {
        rows[i].add(rows[product.left()].get(0).multiply(rows[product.right()].get(0)));
      } else if (line instanceof Operation.Chain chain) {
        rows[i].add(chain.value(rows[chain.argument()].get(0)));
      } else {
        rows[i].add(box[i]);
      }
    }
    return rows;
  }

  private int translate(Tape.Node node, int[] lineOf) {
    int[] operands = new int[node.arity()];
    for (int i = 0; i < operands.length; i++) {
      operands[i] = lineOf[node.argument(i)];
    }
    return switch (node.kind()) {
      case VARIABLE -> append(new Operation.Variable());
      case LINEAR -> append(new Operation.Linear(operands, node.exactNumbers()));
      case PRODUCT -> append(new Operation.Product(operands[0], operands[1]));
      case RECIPROCAL -> call(null, operands[0]);
      case CALL -> call(node.function(), operands[0]);
      case RANGE -> throw new IllegalArgumentException("a range has no single value");
    };
  }

  private int call(@Nullable Elementary function, int u) {
    String key = function + " " + u;
    Integer known = calls.get(key);
    if (known != null) {
      return known;
    }
    int w = append(new Operation.Chain(function, u, NONE));
    calls.put(key, w);
    if (withSlopes) {
      lines.set(w, new Operation.Chain(function, u, slope(function, u, w)));
    }
    return w;
  }

  private int slope(@Nullable Elementary function, int u, int w) {
    BigFraction minusOne = BigFraction.of(-1);
    if (function == null) {
      return affine(square(w), minusOne, 0);
    }
    return switch (function) {
      case SQRT -> affine(call(null, w), BigFraction.of(1, 2), 0);
      case EXP -> w;
      case LOG -> call(null, u);
      case SIN -> call(Elementary.COS, u);
      case COS -> affine(call(Elementary.SIN, u), minusOne, 0);
      case TAN -> affine(square(w), BigFraction.ONE, 1);
      case ATAN -> call(null, affine(square(u), BigFraction.ONE, 1));
      case TANH -> affine(square(w), minusOne, 1);
    };
  }

  private int square(int line) {
    return append(new Operation.Product(line, line));
  }

  private int affine(int line, BigFraction weight, int constant) {
    List<BigFraction> numbers = List.of(weight, BigFraction.of(constant));
    return append(new Operation.Linear(new int[] {line}, numbers));
  }

  private int append(Operation line) {
    lines.add(line);
    return lines.size() - 1;
  }
}
