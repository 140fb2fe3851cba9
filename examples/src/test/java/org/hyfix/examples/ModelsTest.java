package org.hyfix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Semantics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelsTest {
  static Stream<Path> models() throws IOException {
    return Files.list(Path.of("models")).filter(file -> !file.toString().endsWith(".cfg")).sorted();
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyExampleIsReadAndHasAHorizon(Path file) {
    assertThat(Model.read(file).horizon()).isPresent();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.3", "2.5", "10"})
  void aNetworkInSpaceExGivesTheSetsOfItsProductInFlowStar(String time) {
    StateSet network = statesAt("thermostat.xml", time);
    assertThat(network.isEmpty()).isFalse();
    assertThat(network).isEqualTo(statesAt("thermostat.model", time));
  }

  private static StateSet statesAt(String file, String time) {
    return Semantics.of(Model.read(Path.of("models", file)).automaton()).upTo(10).at(time);
  }
}
