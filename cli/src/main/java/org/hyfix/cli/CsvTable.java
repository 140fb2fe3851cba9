package org.hyfix.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;

/** A table in the format of RFC 4180, with the columns that the commands share. */
final class CsvTable {
  /** A spreadsheet reads a cell as a formula if it starts with one of these, after any spaces. */
  private static final String FORMULA = "=+-@＝＋－＠";

  private final PrintWriter out;
  private final int width;

  /** Writes the header: some columns, and then a lower and an upper bound for each variable. */
  CsvTable(PrintWriter out, List<String> columns, List<String> variables) {
    this.out = out;
    List<String> cells = new ArrayList<>(columns);
    for (String variable : variables) {
      cells.add(text(variable + "_lo"));
      cells.add(text(variable + "_hi"));
    }
    width = cells.size();
    row(cells);
  }

  /** Returns the cell for a text. An apostrophe is put before a formula, and before another one. */
  static String text(String value) {
    String start = value.stripLeading();
    boolean isActive = !start.isEmpty() && FORMULA.indexOf(start.charAt(0)) >= 0;
    boolean isMarked = value.startsWith("'") || value.startsWith("\t") || value.startsWith("\r");
    String cell = isActive || isMarked ? "'" + value : value;
    // Some spreadsheets also split at a semicolon, a tab or a space.
    boolean isPlain = cell.chars().noneMatch(c -> c <= ' ' || c == ',' || c == ';' || c == '"');
    return isPlain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  /** Writes cells that are numbers, or have come from {@link #text}, and fills up the row. */
  void row(List<String> cells) {
    out.print(String.join(",", cells) + ",".repeat(width - cells.size()) + "\n");
  }

  /** Writes a row for each rectangle: some cells, the mode and the bounds. */
  void states(List<String> first, StateSet states, boolean isExact) {
    for (String mode : states.modes().keySet()) {
      for (Rectangle rectangle : states.in(mode).rectangles()) {
        List<String> cells = new ArrayList<>(first);
        cells.add(text(mode));
        for (DyadicInterval side : rectangle.sides()) {
          cells.addAll(Decimals.of(side, isExact));
        }
        row(cells);
      }
    }
  }
}
