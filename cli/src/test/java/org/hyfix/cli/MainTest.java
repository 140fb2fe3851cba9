package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String CLOCK =
      """
      hybrid reachability {
        state var x
        setting { time 2.5  max jumps 4 }
        modes { tick { poly ode 1 { x' = 1 } inv { x <= 1 } } }
        jumps { tick -> tick guard { x = 1 } reset { x' := 0 } }
        init { tick { } }
      }
      unsafe { tick { x >= 2 } }
      """;

  @TempDir private Path folder;

  @Test
  void infoShowsWhatWasRead() throws IOException {
    Run run = Run.of("info MODEL --time 7", CLOCK, folder);
    assertThat(run.code()).isZero();
    assertThat(run.out())
        .isEqualToNormalizingNewlines(
            """
            variables x
            mode tick while x <= 1
              x' = 1
            jump tick -> tick when x = 1
              x' := 0
            start in tick with x = 0
            unsafe in tick with x >= 2
            time 7
            max jumps 4
            separated: yes
            """);
  }

  @Test
  void infoWritesJson() throws IOException {
    assertThat(Run.of("info --format json MODEL", CLOCK, folder).out())
        .isEqualToIgnoringWhitespace(
            """
            {"format":1, "variables":["x"], "inputs":[], "modes":["tick"],
             "jumps":[{"from":"tick","to":"tick"}], "separated":"yes", "witness":null,
             "relaxed":[]}
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "reach MODEL, 0",
    "reach MODEL --slices 2 --format json, 0",
    "iterate MODEL --steps 1, 0",
    "check MODEL, 0",
    "trajectory MODEL, 2"
  })
  void everyCommandSaysThatAModelIsRelaxed(String commandLine, int code) throws IOException {
    Run run = Run.of(commandLine, CLOCK.replace("tick guard", "tick urgent guard"), folder);
    assertThat(run.code()).isEqualTo(code);
    assertThat(run.err()).containsOnlyOnce("an urgent jump may be delayed (line 5)");
  }

  @ParameterizedTest
  @CsvSource({"text", "json", "csv"})
  void infoListsRelaxationsInEveryFormat(String format) throws IOException {
    String urgent = CLOCK.replace("tick guard", "tick urgent guard");
    assertThat(Run.of("info MODEL --format " + format, urgent, folder).out())
        .containsPattern("relaxed\\W+an urgent jump may be delayed \\(line 5\\)");
  }

  @ParameterizedTest
  @CsvSource({"--help, reach", "reach --help, --at", "info -h, --format", "--version, hyfix"})
  void helpGoesToStandardOutput(String commandLine, String expected) throws IOException {
    Run run = Run.of(commandLine, CLOCK, folder);
    assertThat(run.code()).isZero();
    assertThat(run.out()).contains(expected);
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                         | Usage:
          raech MODEL                | Did you mean: hyfix reach
          reach                      | Missing required parameter
          reach MODEL MODEL          | Unmatched argument
          reach MODEL --tme 1        | Unknown option
          reach MODEL.missing        | test.model.missing: no such file
          reach MODEL --at 1,x       | --at needs a number
          reach MODEL --at 1,        | --at needs a number
          reach MODEL --at -1        | --at must not be negative
          reach MODEL --at 3,1       | --at 3 is after the horizon 2.5: extend it with --time
          reach MODEL --time 1/0     | --time needs a number
          reach MODEL --timeout 0    | --timeout must be more than 0
          reach MODEL --threads 0    | --threads must be a whole number
          reach MODEL --threads 1.5  | --threads must be a whole number
          info MODEL --format xml    | --format must be text, json or csv
          """)
  void misuseGivesAMessageAndExitCodeTwo(String commandLine, String message) throws IOException {
    assertRefused(Run.of(commandLine, CLOCK, folder), message);
  }

  @Test
  void aFaultyModelIsLocated() throws IOException {
    Run run = Run.of("reach MODEL", CLOCK.replace("x' = 1", "x' = y"), folder);
    assertRefused(run, "test.model:4:36: unknown variable 'y' (declared: x)");
  }

  @Test
  void reachNeedsSomeTime() throws IOException {
    assertRefused(Run.of("reach MODEL", CLOCK.replace("time 2.5", ""), folder), "--time or --at");
  }

  @Test
  void lostOutputIsNotASuccess() {
    PrintWriter closed = new PrintWriter(new StringWriter());
    closed.close();
    StringWriter err = new StringWriter();
    Outcome outcome = Main.run(new String[] {"--version"}, closed, new PrintWriter(err));
    assertThat(outcome).isEqualTo(Outcome.BAD_INPUT);
    assertThat(err.toString()).contains("cannot write");
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }
}
