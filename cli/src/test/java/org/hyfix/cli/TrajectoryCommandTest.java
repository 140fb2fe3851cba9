package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrajectoryCommandTest {
  private static final Pattern BOUND = Pattern.compile("\"(-?[0-9][.0-9]*)\"");

  @TempDir private Path folder;

  private static String model(String guard, String start) {
    return "hybrid reachability { state var x, v  setting { time 2 }"
        + " modes { fall { ode { x' = v  v' = -1 } } rest { ode { x' = 0 } } }"
        + (" jumps { fall -> rest guard { " + guard + " } reset { } }")
        + (" init { fall { " + start + " } } }");
  }

  @Test
  void jsonHoldsTheJumpTimeToTheBitsAsked() throws IOException {
    Run run = Run.of("trajectory MODEL --bits 300 --format json", model("x = 0", "x = 1"), folder);
    assertThat(run.code()).isZero();
    assertThat(BOUND.matcher(run.out()).replaceAll("#").replaceAll("Bits\":\\d+", "Bits\":#"))
        .isEqualToIgnoringWhitespace(
            """
            {"format":1, "variables":["x","v"], "status":"complete", "reason":null, "bits":300,
             "workingBits":#, "jumps":[{"from":"fall", "to":"rest", "time":[#,#]}],
             "end":{"mode":"rest", "time":[#,#], "state":[[#,#],[#,#]]}}
            """);
    List<BigDecimal> bounds =
        BOUND.matcher(run.out()).results().map(bound -> new BigDecimal(bound.group(1))).toList();
    BigDecimal two = BigDecimal.valueOf(2);
    BigDecimal root = two.sqrt(new MathContext(200));
    assertThat(root).isBetween(bounds.get(0), bounds.get(1));
    assertThat(root.negate()).isBetween(bounds.get(6), bounds.get(7));
    assertThat(bounds.get(1).subtract(bounds.get(0)).multiply(two.pow(300)))
        .isLessThanOrEqualTo(BigDecimal.ONE);
  }

  @Test
  void textListsTheJumpsAndTheEnd() throws IOException {
    Run run = Run.of("trajectory MODEL", model("x = 0", "x = 1"), folder);
    assertThat(run.out())
        .startsWith("fall -> rest at t ∈ [1.41421356237309")
        .contains("in rest at t ∈ [2, 2]", "x ∈ [0, 0]", "complete");
  }

  @Test
  void aTouchIsPartial() throws IOException {
    Run run = Run.of("trajectory MODEL", model("x >= 0.005", "v = 0.1"), folder);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).contains("partial: undecided contact");
  }

  @Test
  void badInputGetsAMessageAndNoOutput() throws IOException {
    Run wide = Run.of("trajectory MODEL", model("x = 0", "x in [1, 2]"), folder);
    assertThat(wide.code()).isEqualTo(2);
    assertThat(wide.out()).isEmpty();
    assertThat(wide.err()).contains("the start is not one point", "x");
    Run bits = Run.of("trajectory MODEL --bits 1.5", model("x = 0", "x = 1"), folder);
    assertThat(bits.code()).isEqualTo(2);
    assertThat(bits.err()).contains("--bits must be a whole number");
  }
}
