package org.hyfix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Semantics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Volume scores against the best rigorous ones in Table 9 of Gonzalez et al. */
class NoisyModelsTest {
  private static final Path PREDATORS = Path.of("models/lotka-volterra.model");

  /** Returns the inverse of the geometric mean of the widths at the horizon. */
  private static double score(Path file) {
    Model model = Model.read(file);
    Reach reach = Semantics.of(model).reach(List.of(model.horizon().orElseThrow()));
    assertThat(reach.reason()).isEmpty();
    Rectangle hull = reach.snapshots().get(0).states().in("main").hull();
    double volume = 1;
    for (int i = 0; i < hull.dimension(); i++) {
      volume *= hull.side(i).toInterval().width();
    }
    return Math.pow(volume, -1.0 / hull.dimension());
  }

  @Test
  void theExamplesScoreWellAboveThePublishedFigures() {
    assertThat(score(PREDATORS)).isGreaterThan(1.5 * 14.54);
    assertThat(score(Path.of("models/chemical-reactor.model"))).isGreaterThan(3 * 502.4);
  }

  @Test
  void theMostNonlinearSystemCompletesAtFourTimesTheNoise(@TempDir Path folder) throws IOException {
    String louder =
        Files.readString(PREDATORS)
            .replace("[2.99, 3.01]", "[2.96, 3.04]")
            .replace("[0.99, 1.01]", "[0.96, 1.04]");
    Path file = Files.writeString(folder.resolve("louder.model"), louder);
    assertThat(score(file)).isBetween(2 * 1.165, score(PREDATORS) / 4);
  }
}
