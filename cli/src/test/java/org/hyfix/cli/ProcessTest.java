package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own shows: signals, the classes that it loads, and its fonts. */
@DisabledOnOs(OS.WINDOWS)
class ProcessTest {
  @TempDir Path folder;

  private ProcessBuilder hyfix(String option, String arguments, String model) throws IOException {
    Files.writeString(folder.resolve("test.model"), model);
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of(option, "-XX:TieredStopAtLevel=1", "-Duser.home=" + folder));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(arguments.split(" ")));
    return new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true);
  }

  private static String output(Process process) throws IOException {
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void thePlainPathLoadsNoDrawingCode() throws Exception {
    Process process = hyfix("-verbose:class", "reach test.model", Models.TENT).start();
    assertThat(output(process))
        .contains("org.hyfix.cli.ReachCommand", "complete up to t = 1.5")
        .doesNotContain("java.awt.", "org.jfree.", "org.apache.batik.", "org.hyfix.cli.plot.");
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void aBadInputMethodIsAUsageError() throws Exception {
    String noisy = Models.TENT.replace("x' = 2", "x' = [1, 2]");
    Process process = hyfix("-Dhyfix.inputs=best", "reach test.model", noisy).start();
    assertThat(output(process)).startsWith("hyfix: hyfix.inputs is 'best', but must be auto");
    assertThat(process.waitFor()).isEqualTo(2);
  }

  /** The JVM treats the signal of {@code destroy} as it does that of Ctrl-C. */
  @Test
  @EnabledIf("org.hyfix.cli.PlotTest#canDraw")
  void aSignalLeavesAPartialResultAndAPlotEvenWithoutSystemFonts() throws Exception {
    ProcessBuilder builder =
        hyfix("-verbose:class", "reach test.model --plot part.png", Models.ENDLESS);
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    builder.environment().put("FONTCONFIG_FILE", noFonts.toString());
    Process process = builder.start();
    try (BufferedReader reader = process.inputReader(StandardCharsets.UTF_8)) {
      assertThat(reader.lines().anyMatch(line -> line.contains("engine.Traversal"))).isTrue();
      process.toHandle().destroy();
      assertThat(reader.lines().collect(Collectors.joining("\n")))
          .contains("x ∈ (-∞, ∞)", "partial, valid until t = ", "or an interrupt");
      assertThat(process.waitFor()).isEqualTo(3);
      assertThat(Files.size(folder.resolve("part.png"))).isGreaterThan(1000);
    } finally {
      process.destroyForcibly();
    }
  }
}
