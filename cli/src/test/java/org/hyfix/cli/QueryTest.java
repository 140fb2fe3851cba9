package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryTest {
  private static final String DRIFT =
      "continuous reachability { state var x, y setting { time 1 }"
          + " poly ode 1 { x' = 1  y' = 0 } init { x in [0, 0] y in [0.1, 0.1] } }";
  private static final String RESTLESS =
      "hybrid reachability { state var x setting { time 1 }"
          + " modes { q { poly ode 1 { x' = 0 } inv { x >= 0  x <= 1 } } }"
          + " jumps { q -> q guard { } reset { x' := 2*x } } init { q { x in [0, 0] } } }";

  @TempDir Path folder;

  @Test
  void iterateStartsAtBottomAndNotesALackOfSeparation() throws IOException {
    Run run = Run.of("iterate MODEL --steps 2", RESTLESS, folder);
    assertThat(run.code()).isZero();
    assertThat(run.out()).startsWith("σ_0 = ⊥").contains("q: x ∈ [0, 1]", "σ_2", "not separated");
    assertThat(Run.of("info MODEL", RESTLESS, folder).out())
        .contains("separated: no: a run starts in q at x = 0");
  }

  @Test
  void iterateWritesEachApproximantAsJson() throws IOException {
    assertThat(Run.of("iterate MODEL --steps 1 --axes y --format json", DRIFT, folder).out())
        .contains(
            "\"variables\":[\"y\"]",
            "\"note\":null",
            "\"k\":0",
            "[[[\"-Infinity\",\"Infinity\"]]]",
            "\"k\":1");
  }

  @Test
  void cornersOnAGridArePrintedExactly() throws IOException {
    assertThat(Run.of("reach MODEL --resolution 20 --axes y --format json", DRIFT, folder).out())
        .contains("[[[0.09999942779541015625,0.1000003814697265625]]]")
        .doesNotContain("\"error\":null");
  }

  @Test
  void visitedStatesReachBackToTheStart() throws IOException {
    assertThat(
            Run.of("reach MODEL --visited --resolution 1 --at 0.75 --axes x", DRIFT, folder).out())
        .containsPattern("t ≤ 0.75.*\\s+main: x ∈ \\[(0|-0.5), 1]");
  }

  @Test
  void badOptionsAreRefused() throws IOException {
    for (String line :
        List.of(
            "iterate MODEL",
            "iterate MODEL --steps 1.5",
            "reach MODEL --resolution -1",
            "reach MODEL --axes z",
            "reach MODEL --axes x,x")) {
      Run run = Run.of(line, DRIFT, folder);
      assertThat(run.code()).as(line).isEqualTo(2);
      assertThat(run.out()).isEmpty();
    }
  }
}
