package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReachCommandTest {
  private static final Pattern NUMBER = Pattern.compile("-?[0-9][-+.0-9E]*");

  @TempDir private Path folder;

  @Test
  void jsonHoldsTheSolutionAtTheTimesInTheOrderAsked() throws IOException {
    Run run = Run.of("reach MODEL --at 2,0.1 --threads 1 --format json", model("-x"), folder);
    assertThat(run.code()).isZero();
    assertThat(run.err()).isEmpty();
    assertThat(NUMBER.matcher(run.out()).replaceAll("#"))
        .isEqualToIgnoringWhitespace(
            """
            {"format":#, "variables":["x"], "status":"complete", "validUntil":#, "reason":null,
             "at":[{"time":#, "error":null, "modes":{"main":[[[#,#]]]}},
                   {"time":#, "error":null, "modes":{"main":[[[#,#]]]}}]}
            """);
    List<Double> numbers = numbers(run.out());
    assertThat(numbers).startsWith(1.0, 2.0, 2.0).element(5).isEqualTo(0.1);
    assertTightAround(Math.exp(-2), numbers.get(3), numbers.get(4));
    assertTightAround(Math.exp(-0.1), numbers.get(6), numbers.get(7));
  }

  @Test
  void textShowsTheStatesAtTheHorizon() throws IOException {
    Run run = Run.of("reach MODEL --time 3 --timeout 600", model("-x"), folder);
    assertThat(NUMBER.matcher(run.out()).replaceAll("#"))
        .isEqualToNormalizingNewlines("t = #\n  main: x ∈ [#, #]\ncomplete up to t = #\n");
    List<Double> numbers = numbers(run.out());
    assertThat(numbers).startsWith(3.0).endsWith(3.0);
    assertTightAround(Math.exp(-3), numbers.get(1), numbers.get(2));
  }

  @Test
  void aBlowUpGivesAPartialResultAndExitCodeThree() throws IOException {
    Run run = Run.of("reach MODEL --format json", model("x^2"), folder);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out())
        .contains("\"status\":\"partial\"", "\"reason\":\"", "[[[\"-Infinity\",\"Infinity\"]]]");
    assertThat(numbers(run.out()).get(1)).isBetween(0.9, 1.0);
  }

  private static String model(String field) {
    return "continuous reachability { state var x  setting { time 2 }  nonpoly ode { x' = "
        + field
        + " }  init { x in [1, 1] } }";
  }

  private static List<Double> numbers(String text) {
    return NUMBER.matcher(text).results().map(match -> Double.valueOf(match.group())).toList();
  }

  private static void assertTightAround(double value, double lo, double hi) {
    assertThat(value).isBetween(lo, hi);
    assertThat(hi - lo).isLessThan(1e-4);
  }

  @Test
  void manyVariablesGetALineEach() throws IOException {
    String model =
        """
        continuous reachability {
          state var a, b, c, long
          nonpoly ode { a' = 0  b' = 0  c' = 0  long' = 0 }
          init { a in [0, 1] }
        }
        """;
    assertThat(Run.of("reach MODEL --at 1 --resolution 0", model, folder).out())
        .containsPattern("\n  main:\n    a    ∈ .*\n    b    ∈ .*\n    c    ∈ .*\n    long ∈ .*\n");
  }
}
