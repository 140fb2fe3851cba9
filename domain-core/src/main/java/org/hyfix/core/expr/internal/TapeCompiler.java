package org.hyfix.core.expr.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Elementary;
import org.hyfix.core.expr.Expr;
import org.hyfix.core.expr.internal.Tape.Kind;
import org.hyfix.core.expr.internal.Tape.Node;
import org.jspecify.annotations.Nullable;

/** Builds one {@link Tape}, and finds the parts that its expressions share. */
final class TapeCompiler {
  private final Map<String, Integer> variables = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<List<Object>, Integer> byContent = new HashMap<>();
  private final IdentityHashMap<Expr, Integer> byIdentity = new IdentityHashMap<>();
  private int ranges;

  TapeCompiler(List<String> names) {
    for (String name : names) {
      variables.put(name, append(new Node(Kind.VARIABLE, List.of(), List.of(), null)));
    }
  }

  Tape compile(List<Expr> expressions) {
    int count = nodes.size();
    int[] outputs = new int[expressions.size()];
    for (int i = 0; i < outputs.length; i++) {
      outputs[i] = node(expressions.get(i));
    }
    return new Tape(count, nodes, outputs);
  }

  private int node(Expr expr) {
    Integer known = byIdentity.get(expr);
    if (known != null) {
      return known;
    }
    int rangesBefore = ranges;
    int index = linear(LinearForm.of(expr, this::atom));
    if (ranges == rangesBefore) {
      // A part that holds a range is compiled anew each time, since each use is a new choice.
      byIdentity.put(expr, index);
    }
    return index;
  }

  private int linear(LinearForm<Integer> form) {
    Map<Integer, BigFraction> sorted = new TreeMap<>(form.weights());
    List<Integer> arguments = new ArrayList<>(sorted.keySet());
    List<BigFraction> numbers = new ArrayList<>(sorted.values());
    if (numbers.equals(List.of(BigFraction.ONE)) && form.constant().signum() == 0) {
      return arguments.get(0);
    }
    numbers.add(form.constant());
    return shared(Kind.LINEAR, arguments, numbers, null);
  }

  private int atom(Expr expr) {
    if (expr instanceof Expr.Product p) {
      return product(node(p.left()), node(p.right()));
    } else if (expr instanceof Expr.Power p) {
      return power(node(p.base()), p.exponent());
    } else if (expr instanceof Expr.Call c) {
      return shared(Kind.CALL, List.of(node(c.argument())), List.of(), c.function());
    } else if (expr instanceof Expr.Range r) {
      ranges++;
      return append(new Node(Kind.RANGE, List.of(), List.of(r.lower(), r.upper()), null));
    }
    Integer index = variables.get(expr.toString());
    if (index == null) {
      throw new IllegalArgumentException("unknown variable '" + expr + "'");
    }
    return index;
  }

  private int power(int base, long exponent) {
    if (exponent < 0) {
      return power(shared(Kind.RECIPROCAL, List.of(base), List.of(), null), -exponent);
    }
    if (exponent <= 1) {
      return exponent == 1 ? base : node(Expr.constant(1));
    }
    int half = power(base, exponent / 2);
    int square = product(half, half);
    return exponent % 2 == 0 ? square : product(square, base);
  }

  private int product(int left, int right) {
    List<Integer> factors = List.of(Math.min(left, right), Math.max(left, right));
    return shared(Kind.PRODUCT, factors, List.of(), null);
  }

  private int shared(
      Kind kind, List<Integer> arguments, List<BigFraction> numbers, @Nullable Elementary call) {
    List<Object> content = List.of(call == null ? kind : call, arguments, numbers);
    Integer index = byContent.get(content);
    if (index == null) {
      index = append(new Node(kind, arguments, numbers, call));
      byContent.put(content, index);
    }
    return index;
  }

  private int append(Node node) {
    nodes.add(node);
    return nodes.size() - 1;
  }
}
