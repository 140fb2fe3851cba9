package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @TempDir Path folder;

  private List<List<String>> table(String command, String model, int code) throws IOException {
    Run run = Run.of(command + " --format csv", model, folder);
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    List<List<String>> rows = run.out().lines().map(line -> List.of(line.split(",", -1))).toList();
    assertThat(rows).allMatch(row -> row.size() == rows.get(0).size());
    return rows;
  }

  private static void assertEncloses(List<String> row, int column, String value) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal slack = new BigDecimal("1e-9");
    assertThat(new BigDecimal(row.get(column))).isBetween(exact.subtract(slack), exact);
    assertThat(new BigDecimal(row.get(column + 1))).isBetween(exact, exact.add(slack));
  }

  @Test
  void reachHasARowForEachRectangle() throws IOException {
    List<List<String>> rows = table("reach MODEL --at 0.1,1.2", Models.TENT, 0);
    assertThat(rows.get(0)).containsExactly("time", "mode", "x_lo", "x_hi", "y_lo", "y_hi");
    assertThat(rows.get(1)).startsWith("0.1", "up");
    assertEncloses(rows.get(1), 2, "0.2");
    assertThat(rows.get(2)).startsWith("1.2", "down");
    assertEncloses(rows.get(2), 2, "0.3");
  }

  @Test
  void aGridAddsTheErrorAndExactBounds() throws IOException {
    List<List<String>> rows = table("reach MODEL --at 0.1 --axes x --resolution 3", Models.TENT, 0);
    assertThat(rows.get(0)).containsExactly("time", "error", "mode", "x_lo", "x_hi");
    assertThat(rows.get(1)).endsWith("up", "0.125", "0.25");
    assertThat(Double.parseDouble(rows.get(1).get(1))).isBetween(0.075, 0.25);
  }

  @Test
  void theSlicesCoverTheWholeRun() throws IOException {
    List<List<String>> rows = table("reach MODEL --slices 15 --axes x", Models.TENT, 0);
    assertThat(rows.get(0)).containsExactly("from", "until", "mode", "x_lo", "x_hi");
    for (int k = 0; k <= 96; k++) {
      double t = k / 64.0;
      double x = t <= 0.5 ? 2 * t : 1.5 - t;
      assertThat(rows.subList(1, rows.size()))
          .filteredOn(row -> holds(row, 0, t) && row.get(2).equals(t <= 0.5 ? "up" : "down"))
          .anyMatch(row -> holds(row, 3, x))
          .noneMatch(row -> holds(row, 3, x + 0.21) || holds(row, 3, x - 0.21));
    }
  }

  private static boolean holds(List<String> row, int column, double value) {
    return Double.parseDouble(row.get(column)) <= value
        && value <= Double.parseDouble(row.get(column + 1));
  }

  @Test
  void slicesComeAsTextAndJsonToo() throws IOException {
    assertThat(Run.of("reach MODEL --slices 2", Models.TENT, folder).out())
        .startsWith("t ∈ [0, 0.75]\n  up: x ∈ [")
        .contains("t ∈ [0.75, 1.5]\n  down: x ∈ [")
        .endsWith("complete up to t = 1.5\n");
    assertThat(Run.of("reach MODEL --slices 3 --time 1 --format json", Models.TENT, folder).out())
        .contains("\"status\":\"complete\"")
        .contains("{\"from\":0.33333333333333333334,\"until\":0.66666666666666666666,\"modes\":{");
    assertThat(Run.of("reach MODEL --slices 2 --at 1", Models.TENT, folder).err())
        .contains("--slices does not go with --at");
  }

  @Test
  void aPartialTableSaysSoOnStandardError() throws IOException {
    Run run = Run.of("reach MODEL --timeout 0.05 --format csv", Models.ENDLESS, folder);
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.out()).endsWith("\n1000000000,main,-Infinity,Infinity,-Infinity,Infinity\n");
    assertThat(run.err()).startsWith("hyfix: partial, valid until t = ");
  }

  @Test
  void checkHasOneRow() throws IOException {
    assertThat(table("check MODEL --unsafe x>=2", Models.TENT, 0).get(1)).startsWith("safe", "1.5");
    List<List<String>> rows = table("check MODEL --unsafe x>=0.9", Models.TENT, 1);
    assertThat(rows).hasSize(2);
    assertThat(rows.get(1).get(0)).isEqualTo("unsafe");
    assertThat(Double.parseDouble(rows.get(1).get(rows.get(0).indexOf("x_lo"))))
        .isBetween(0.9, 1.0);
  }

  @Test
  void theOtherCommandsHaveTables() throws IOException {
    assertThat(table("iterate MODEL --steps 1 --axes x", Models.TENT, 0))
        .startsWith(List.of("k", "time", "mode", "x_lo", "x_hi"))
        .contains(List.of("0", "1.5", "up", "-Infinity", "1"));
    assertThat(table("info MODEL", Models.TENT, 0))
        .contains(List.of("variable", "y", ""), List.of("jump", "up", "down"));
    List<List<String>> run = table("trajectory MODEL", Models.TENT.replace("[0, 1]", "[1, 1]"), 0);
    assertThat(run.get(1)).startsWith("jump").contains("down");
    assertEncloses(run.get(1), 1, "0.5");
    assertThat(run.get(2)).startsWith("end");
    assertEncloses(run.get(2), 4, "0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+2", "+x", "-x", "@x", " =x", "\tx", "\r=x", "\n=x", "'x", "＝x"})
  void aFormulaBecomesText(String name) {
    assertThat(CsvTable.text(name)).isIn("'" + name, "\"'" + name + '"');
  }

  @Test
  void separatorsAreQuoted() {
    assertThat(CsvTable.text("a.b~c")).isEqualTo("a.b~c");
    assertThat(CsvTable.text("a;=b")).isEqualTo("\"a;=b\"");
    assertThat(CsvTable.text("a,\"b\"\n")).isEqualTo("\"a,\"\"b\"\"\n\"");
  }
}
