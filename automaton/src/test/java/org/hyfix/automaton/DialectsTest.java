package org.hyfix.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.hyfix.core.syntax.Syntax.constraints;
import static org.hyfix.core.syntax.Syntax.expression;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hyfix.core.expr.Expr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
  private static final String HYBRID =
      """
      hybrid reachability { state var x, t setting { gnuplot octagon x, t }
        modes {
          a { poly ode 1 { x' = 1 } inv { x >= 0 x <= 2 } }
          b { ltv ode { x' = (t)*x t' = 1 } } }
        jumps { a -> b guard { x >= 1 } reset { t' := 0 } interval aggregation }
        init { a { x in [0, 1] } } }
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a { poly         | a setting { fixed steps 0.1 QR precondition } { poly
          octagon x, t     | octagon x
          octagon x, t     | octagon x, t, x
          x >= 0 x <= 2    | x >= 0 } inv { x <= 2
          { x' = 1 }       | { x' = 1 x' = 1.0 }
          interval aggregation | box aggregation { } label { go }
          guard { x >= 1 } reset { t' := 0 } | reset { t' := 0 } guard { x >= 1 }
          """)
  void theSpellingsOfOtherToolsMeanTheSame(String original, String variant) throws IOException {
    assertThat(HYBRID).contains(original);
    assertThat(read(HYBRID.replace(original, variant))).isEqualTo(read(HYBRID));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t' := 0     | x' := 0                | 4 | t is the time since the mode was entered
          a { x in [0, 1] | b { t in [0, 1]    | 4 | t is the time since the mode was entered
          t' = 1      | t' = 2                 | 4 | t is the time
          x <= 2 }    | x <= 2 } probdist { }  | 3 | stochastic
          a -> b      | a -- b                 | 5 | stochastic
          init { a    | init { 0.5 -> a        | 6 | stochastic
          interval aggregation | time 0.5      | 5 | a jump with a 'time'
          interval aggregation | guard { }     | 5 | a second 'guard'
          x >= 1      | x >= 1 -2^2*x <= 3     | 5 | Flow* reads -2^2
          1] } } }    | 1] } } } target { b }  | 6 | 'target' and 'check path'
          """)
  void whatHasAnotherMeaningIsRefusedByName(String original, String fault, int line, String cause) {
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> read(HYBRID.replace(original, fault)))
        .withMessageContaining(cause)
        .matches(e -> e.line() == line);
  }

  @Test
  void theTimeOfATimeVaryingModeRestartsOnEntry() throws IOException {
    String implicit = HYBRID.replace(", t", "").replace("t' = 1", "").replace("t' := 0", "");
    assertThat(read(implicit)).isEqualTo(read(HYBRID));
  }

  @Test
  void aVariableNamedTIsNotTheTimeOutsideACoefficient() throws IOException {
    HybridAutomaton automaton = read(HYBRID.replace("(t)*x t' = 1", "(2)*t"));
    assertThat(automaton.mode("b").flow()).containsExactly(expression("2*t"), expression("0"));
  }

  @Test
  void anUrgentModeIsMarked() throws IOException {
    assertThat(read(HYBRID.replace("x <= 2 }", "x <= 2 } urgent")).relaxations())
        .containsExactly("time may pass in an urgent mode (line 3)");
  }

  @Test
  void aTimeVaryingOdeHasAClockAndInputsOfUnitRange() throws IOException {
    assertThat(continuous("ltv ode { u } { 50 } { x' = (t)*y + u } init { x in [1, 1] }"))
        .isEqualTo(
            HybridAutomaton.over("x", "y", "t")
                .input("u in [-1, 1]")
                .mode("main", m -> m.flow("x' = t*y + u, y' = 0, t' = 1"))
                .initial("main", "x = 1")
                .build());
  }

  @Test
  void aTimeInvariantParameterIsAVariableAtRest() throws IOException {
    assertThat(continuous("lti ode { time-inv { p } time-var { u } { x' = p + u } } init { }"))
        .isEqualTo(
            HybridAutomaton.over("x", "y", "p")
                .input("u in [-1, 1]")
                .mode("main", m -> m.flow("x' = p + u, y' = 0, p' = 0"))
                .initial("main", "p in [-1, 1]")
                .build());
  }

  @Test
  void ratesMayBeRangesAndStartsMayBeSeveral() throws IOException {
    HybridAutomaton automaton =
        continuous("poly ode 1 { x' in [1, 2] } init { { x in [0, 1] } { y in [2, 3] } }");
    assertThat(automaton.mode("main").flow().get(0)).isEqualTo(expression("[1, 2]"));
    assertThat(automaton.initial())
        .extracting(Region::constraints)
        .containsExactly(constraints("x in [0, 1], y = 0"), constraints("y in [2, 3], x = 0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"urgent guard { x >= 1 }", "guard { x >= 1 } interval aggregation urgent"})
  void anUrgentJumpIsPermittedAndMarked(String jump) throws IOException {
    HybridAutomaton automaton =
        read(
            "hybrid reachability { state var x modes { a { ode { x' = 1 } } }\n jumps { a -> a "
                + jump
                + " a -> a } init { a { } } }");
    assertThat(automaton.jumpsFrom("a"))
        .extracting(Jump::guard)
        .containsExactly(constraints("x >= 1"), List.of());
    assertThat(automaton.isFinite()).isFalse();
    assertThat(automaton.relaxations()).containsExactly("an urgent jump may be delayed (line 2)");
  }

  @Test
  void anAffineTaylorModelIsExact() throws IOException {
    HybridAutomaton automaton = taylorModel("x = 1 + a + b + [0, 0]  y = a - b + [0, 0]");
    assertThat(automaton.variables()).containsExactly("x", "y");
    assertThat(automaton.isFinite()).isTrue();
    for (int x = -4; x <= 6; x++) {
      for (int y = -5; y <= 5; y++) {
        boolean inside = Math.abs(x - 1 + y) <= 4 && x - 1 - y >= 0 && x - 1 - y <= 4;
        assertThat(starts(automaton, Expr.constant(x), Expr.constant(y))).isEqualTo(inside);
      }
    }
  }

  @Test
  void anyOtherTaylorModelIsEnclosedAndMarked() throws IOException {
    HybridAutomaton automaton = taylorModel("x = a - 0.1*b^2 + [0, 0.25]  y = a + b - 0.1*a*b");
    assertThat(automaton.isFinite()).isFalse();
    for (int i = -4; i <= 4; i++) {
      for (int j = 0; j <= 4; j++) {
        Map<String, Expr> point = Map.of("a", expression(i + "/2"), "b", expression(j + "/2"));
        Expr y = expression("a + b - 0.1*a*b").substitute(point);
        assertThat(starts(automaton, expression("a - 0.1*b^2").substitute(point), y)).isTrue();
        assertThat(starts(automaton, expression("a - 0.1*b^2 + 0.25").substitute(point), y))
            .isTrue();
      }
    }
    assertThat(starts(automaton, Expr.constant(2), Expr.constant(-2))).isFalse();
  }

  private static boolean starts(HybridAutomaton automaton, Expr x, Expr y) {
    return automaton.initial().get(0).constraints().stream()
        .allMatch(
            c -> c.allows(((Expr.Constant) c.expr().substitute(Map.of("x", x, "y", y))).value()));
  }

  private HybridAutomaton taylorModel(String equations) throws IOException {
    return continuous("ode { } init { tm var a, b " + equations + " a in [-2, 2] b in [0, 2] }");
  }

  private HybridAutomaton continuous(String body) throws IOException {
    return read("continuous reachability { state var x, y " + body + " }");
  }

  private HybridAutomaton read(String text) throws IOException {
    return Model.read(Files.writeString(folder.resolve("a.model"), text)).automaton();
  }
}
