package org.hyfix.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hyfix.automaton.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelsTest {
  static Stream<Path> models() throws IOException {
    return Files.list(Path.of("models")).sorted();
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyExampleIsReadAndHasAHorizon(Path file) {
    assertThat(Model.read(file).horizon()).isPresent();
  }
}
