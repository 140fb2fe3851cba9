package org.hyfix.core.expr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hyfix.core.syntax.Syntax.expression;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.Samples;

class ExprTest {
  private static final BigFraction POINT = BigFraction.of(1009, 613);

  /** A formula in x, with its value and slope at {@link #POINT} by the rules of calculus. */
  record Formula(String text, BigFraction value, BigFraction slope) {
    Formula combine(char operator, Formula right) {
      String both = "(" + text + ") " + operator + " (" + right.text + ")";
      BigFraction first = slope.multiply(right.value);
      BigFraction second = value.multiply(right.slope);
      if (operator == '*') {
        return new Formula(both, value.multiply(right.value), first.add(second));
      } else if (operator == '/') {
        return right.value.signum() == 0
            ? this
            : new Formula(
                both, value.divide(right.value), first.subtract(second).divide(right.value.pow(2)));
      } else if (operator == '^') {
        return new Formula(
            "-(" + text + ")^2", value.pow(2).negate(), value.multiply(slope).multiply(-2));
      }
      int sign = operator == '+' ? 1 : -1;
      return new Formula(
          both, value.add(right.value.multiply(sign)), slope.add(right.slope.multiply(sign)));
    }
  }

  @Provide
  Arbitrary<Formula> formulas() {
    Arbitrary<Formula> constants =
        Arbitraries.integers()
            .between(-12, 12)
            .map(n -> new Formula(n + "/6", BigFraction.of(n, 6), BigFraction.ZERO));
    Arbitrary<Formula> leaves =
        Arbitraries.oneOf(constants, Arbitraries.just(new Formula("x", POINT, BigFraction.ONE)));
    return Arbitraries.recursive(
            () -> leaves,
            inner ->
                Combinators.combine(inner, Arbitraries.of('+', '-', '*', '/', '^'), inner)
                    .as(Formula::combine),
            0,
            4)
        .withoutEdgeCases();
  }

  @Property(seed = "1", tries = 500)
  void foldingAndDifferentiationKeepTheValue(@ForAll("formulas") Formula formula) {
    Expr expr = expression(formula.text());
    assertThat(valueOf(expr)).isEqualTo(Expr.constant(formula.value()));
    assertThat(valueOf(expr.derivative("x"))).isEqualTo(Expr.constant(formula.slope()));
  }

  @Property(seed = "1", tries = 500)
  void thePrintedFormReadsBackWithTheSameValue(@ForAll("formulas") Formula formula) {
    Expr printed = expression(expression(formula.text()).toString());
    assertThat(valueOf(printed)).isEqualTo(Expr.constant(formula.value()));
  }

  @Example
  void elementaryFunctionsHaveTheirTextbookDerivatives() {
    Map.of(
            "sqrt(x)", "0.5/sqrt(x)",
            "exp(2*x)", "2*exp(2*x)",
            "log(x)", "1/x",
            "sin(x)", "cos(x)",
            "cos(x)", "-sin(x)",
            "tan(x)", "tan(x)^2 + 1",
            "atan(x)", "1/(x^2 + 1)",
            "tanh(x)", "1 - tanh(x)^2")
        .forEach(
            (f, slope) -> assertThat(expression(f).derivative("x")).isEqualTo(expression(slope)));
  }

  @Example
  void substitutionIsSimultaneous() {
    Map<String, Expr> swap = Map.of("x", Expr.variable("y"), "y", Expr.variable("x"));
    assertThat(expression("x - 2*y").substitute(swap)).isEqualTo(expression("y - 2*x"));
  }

  @Example
  void rangesDoNotCancel() {
    Expr named = expression("[0, 1] - [0, 1]").replaceRanges(range -> Expr.variable("u"));
    assertThat(named).hasToString("u - u");
    assertThat(named.variables()).containsExactly("u");
  }

  @Example
  void constraintsWithNegativeBoundsAreOrderedCorrectly() {
    Expr x = Expr.variable("x");
    Constraint between = new Constraint(x, BigFraction.of(-1, 2), BigFraction.of(1, -3));
    assertThat(between.isContradiction()).isFalse();
    assertThat(Samples.encloses(between.allowed(), BigFraction.of(-1, 3))).isTrue();
    assertThat(new Constraint(x, between.upper(), between.lower()).isContradiction()).isTrue();
  }

  private static Expr valueOf(Expr expr) {
    return expr.substitute(Map.of("x", Expr.constant(POINT)));
  }
}
