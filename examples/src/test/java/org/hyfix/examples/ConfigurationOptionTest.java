package org.hyfix.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hyfix.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigurationOptionTest {
  @TempDir private Path folder;

  @Test
  void theNamedConfigurationReplacesTheOneBesideTheModel() throws Exception {
    assertThat(info("thermostat.xml", 0))
        .contains("start in off with x = 1.25")
        .doesNotContain("start in on");
  }

  @Test
  void aFlowStarFileTakesNone() throws Exception {
    assertThat(info("thermostat.model", 2)).contains("only a SpaceEx model takes a configuration");
  }

  private String info(String model, int exitCode) throws IOException, InterruptedException {
    Path configuration =
        Files.writeString(
            folder.resolve("cold.cfg"),
            "system = thermostat\ninitially = loc(heater) == off & x == 1.25");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "info",
                "models/" + model,
                "--config",
                configuration.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(exitCode);
    return output;
  }
}
