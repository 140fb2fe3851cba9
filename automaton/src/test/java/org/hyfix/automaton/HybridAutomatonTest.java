package org.hyfix.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.hyfix.core.syntax.Syntax.constraints;
import static org.hyfix.core.syntax.Syntax.expression;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class HybridAutomatonTest {
  static HybridAutomaton.Builder ball() {
    return HybridAutomaton.over("x", "v")
        .input("wind in [-0.1, 0.1]")
        .mode("fall", m -> m.flow("v' = -9.81 + wind, x' = v").invariant("x >= 0"))
        .jump(
            "fall", "fall", j -> j.guard("x = 0", "v <= 0").reset("x' := x", "v' := -[0.7, 0.8]*v"))
        .initial("fall", "x in [10, 10.2]");
  }

  @Test
  void thePartsAreWhatWasWritten() {
    HybridAutomaton ball = ball().build();
    assertThat(ball.variables()).containsExactly("x", "v");
    assertThat(ball.inputs()).hasToString("{wind=[-0.1, 0.1]}");
    assertThat(ball.mode("fall").flow())
        .containsExactly(expression("v"), expression("wind - 9.81"));
    assertThat(ball.jumpsFrom("fall"))
        .containsExactly(
            new Jump(
                "fall",
                "fall",
                constraints("x = 0, v <= 0"),
                Map.of("v", expression("-[0.7, 0.8]*v"))));
  }

  @Test
  void aVariableLeftOutOfTheInitialSetStartsAtZero() {
    assertThat(ball().build().initial())
        .containsExactly(new Region("fall", constraints("x in [10, 10.2], v = 0")));
  }

  @Test
  void anAutomatonIsNotChangedByItsBuilderOrItsUser() {
    HybridAutomaton.Builder builder = ball();
    HybridAutomaton ball = builder.build();
    builder.input("w in [0, 1]").mode("rest", m -> m.flow("x' = 0; v' = 0")).initial("rest");
    assertThat(ball).isEqualTo(ball().build()).isNotEqualTo(builder.build());
    for (List<?> list : List.of(ball.modeNames(), ball.jumpsFrom("fall"), ball.initial())) {
      assertThatExceptionOfType(UnsupportedOperationException.class).isThrownBy(list::clear);
    }
  }

  @Test
  void survivesSerialization() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(ball().build());
    }
    Object copy = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(copy).isEqualTo(ball().build());
  }

  @Test
  void printsAllOfItsParts() {
    assertThat(ball().build())
        .hasToString(
            """
            variables x, v
            input wind in [-0.1, 0.1]
            mode fall while x >= 0
              x' = v
              v' = wind - 9.81
            jump fall -> fall when x = 0, v <= 0
              v' := -[0.7, 0.8]*v
            start in fall with 10 <= x <= 10.2, v = 0\
            """);
  }

  @Test
  void faultsAreNamed() {
    assertRefused(HybridAutomaton::over, "at least one variable");
    assertRefused(() -> HybridAutomaton.over("x", "x"), "'x' is declared twice");
    assertRefused(() -> HybridAutomaton.over("x").build(), "no initial states");
    assertRefused(() -> ball().mode("fall", m -> {}), "the mode 'fall' is declared twice");
    assertRefused(() -> ball().mode("rest", m -> m.flow("x' = 0")), "no equation for v'");
    assertRefused(
        () -> ball().mode("rest", m -> m.flow("x' = vv")),
        "1:6: unknown variable 'vv' (declared: x, v, wind) in \"x' = vv\"");
    assertRefused(() -> ball().initial("fall", "wind = 0"), "only in a flow or a reset");
    assertRefused(() -> ball().initial("rest").build(), "unknown mode 'rest' (declared: fall)");
    assertRefused(() -> ball().jump("fall", "rest", j -> {}).build(), "unknown mode 'rest'");
  }

  private static void assertRefused(ThrowingCallable call, String message) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }
}
