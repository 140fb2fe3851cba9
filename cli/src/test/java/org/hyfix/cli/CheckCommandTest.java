package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
  private static final String RAMP =
      """
      hybrid reachability {
        state var x
        setting { time 2  max jumps 3 }
        modes {
          slow { poly ode 1 { x' = [0.5, 1] } inv { x <= 1 } }
          fast { poly ode 1 { x' = 2 } inv { } }
        }
        jumps { slow -> fast guard { x = 1 } reset { } }
        init { slow { x in [0, 0] } }
      }
      """;

  @TempDir private Path folder;

  @Test
  void aSafeVerdictStatesItsScope() throws IOException {
    assertThat(Run.of("check MODEL", RAMP + "unsafe { fast { x >= 3.1 } }", folder))
        .isEqualTo(new Run(0, "safe up to t = 2, for runs with at most 3 jumps\n", ""));
  }

  @Test
  void aCounterexampleHasItsStartInputsJumpsAndTime() throws IOException {
    Run run = Run.of("check MODEL --unsafe x>=2.99 --format json", RAMP, folder);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out())
        .contains("\"verdict\":\"unsafe\"", "\"mode\":\"slow\",\"start\":[0]")
        .containsPattern("\"values\":\\{\"x'#1\":(1|0\\.99\\d*)}")
        .containsPattern("\"from\":\"slow\",\"to\":\"fast\",\"time\":\\[(1\\.00|0\\.999)")
        .contains("\"time\":[1.99");
  }

  @Test
  void aTimeoutGivesUnknown() throws IOException {
    Run run = Run.of("check MODEL --unsafe x>=3 --timeout 1e-9", RAMP, folder);
    assertThat(run).isEqualTo(new Run(3, "unknown: stopped by the timeout or an interrupt\n", ""));
  }

  @Test
  void aMissingOrFaultyUnsafeSetIsBadInput() throws IOException {
    assertThat(Run.of("check MODEL", RAMP, folder).err()).contains("give --unsafe");
    Run run = Run.of("check MODEL --unsafe y>=1", RAMP, folder);
    assertThat(run).isEqualTo(new Run(2, "", "hyfix: unknown variable 'y' (declared: x)\n"));
  }

  @Test
  void aToleranceSetsEachBoundBesideAnAttainedValue() throws IOException {
    Run run = Run.of("reach MODEL --at 0.5 --tolerance 0.001", RAMP, folder);
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .containsPattern(
            "x ≥ 0.2499\\d+, a run has 0.25\\d*;  x ≤ 0.5000\\d+, a run has 0.(5|499)");
    assertThat(Run.of("reach MODEL --at 0.5 --tolerance 0.001 --format json", RAMP, folder).out())
        .contains("\"attained\":{\"x\":{\"lowest\":[0.2");
  }
}
