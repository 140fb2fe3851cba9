package org.hyfix.automaton;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  @TempDir private Path folder;

  @Test
  void largeNumbersAreRefused() {
    refuses(rate("", "x^1000000"), "the exponent is larger than 10000");
    refuses(rate("", "1e999999999"), "more than 10000 digits");
    refuses(rate("par { p0 = 10 " + repeat(60, "p@ = p#*p# ") + "}", "x"), "more than 100000 bits");
  }

  @Test
  void parametersCannotMultiplyAnExpression() {
    refuses(rate("par { p0 = sin(1) " + repeat(60, "p@ = p# + p# ") + "}", "x"), "4000000 parts");
    refuses(
        rate("par { p0 = 1 " + repeat(300, "p@ = sin(p#) ") + "}", "x"), "nested more than 200");
  }

  @Test
  void longFilesAreRefused() {
    refuses(rate(repeat(10_000, ", y#"), "x"), "more than 10000 variables");
    refuses(rate("", "x" + "+x".repeat(800_000)), "more than 1500000 words");
    refuses(
        "hybrid reachability { state var x modes {" + repeat(20_001, " m# { ode { } }"),
        "more than 20000 modes");
    refuses("<a>".repeat(100), "50 levels");
  }

  @Test
  void aNetworkIsLimitedByWhatItReaches() throws IOException {
    Files.writeString(
        folder.resolve("a.cfg"), "initially = x == 0" + repeat(40, " & loc(s#) == a"));
    assertThat(read(switches("<map key='go'>go</map>")).automaton().modeNames()).hasSize(2);
    refuses(switches(""), "more than");
  }

  @Test
  void networksAndFormulasCannotGrowWithoutEnd() throws IOException {
    Files.writeString(
        folder.resolve("a.cfg"), "initially = true" + " & (x == 0 | x == 1)".repeat(40));
    refuses(switches(""), "4000000 parts");
    refuses(
        "<sspaceex><component id='a'><bind component='a' as='a'/></component></sspaceex>",
        "contains itself");
  }

  private static String switches(String label) {
    String parameters = "<param name='x'/><param name='go' type='label' local='true'/>";
    return "<sspaceex><component id='switch'>"
        + parameters
        + "<location id='1' name='a'/><location id='2' name='b'/>"
        + "<transition source='1' target='2'><label>go</label></transition>"
        + "</component><component id='clock'><param name='x'/>"
        + "<location id='1' name='a'><flow>x' == 1</flow></location>"
        + "</component><component id='system'>"
        + parameters
        + "<bind component='clock' as='clock'><map key='x'>x</map></bind>"
        + repeat(40, "<bind component='switch' as='s#'><map key='x'>x</map>" + label + "</bind>")
        + "</component></sspaceex>";
  }

  private static String rate(String declarations, String rate) {
    return "continuous reachability { state var x "
        + declarations
        + " ode { x' = "
        + rate
        + " } init { } }";
  }

  /** Repeats a text, with its number in place of # and the next one in place of @. */
  private static String repeat(int count, String text) {
    return IntStream.range(0, count)
        .mapToObj(i -> text.replace("#", "" + i).replace("@", "" + (i + 1)))
        .collect(joining());
  }

  private void refuses(String text, String cause) {
    assertThatExceptionOfType(ModelException.class)
        .isThrownBy(() -> read(text))
        .withMessageContaining(cause)
        .matches(e -> e.line() == 1);
  }

  private Model read(String text) throws IOException {
    return Model.read(Files.writeString(folder.resolve("a.xml"), text));
  }
}
