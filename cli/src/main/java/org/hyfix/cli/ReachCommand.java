package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Resolution;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix reach}: an enclosure of ⟦H⟧(t) at the times asked for. */
final class ReachCommand implements Command {
  private static final int DIGITS = 9;
  private static final int MAX_BITS = 1_000_000;

  @Override
  public String name() {
    return "reach";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Enclose the states that the model can be in at given times.");
    Query.addOptions(spec);
    spec.addOption(Arguments.option("--resolution", "N", "Follow the shape on the grid 2^-N."));
    spec.addOption(
        Arguments.option(
            "--tolerance", "E", "Bring each bound within E of a value that is attained."));
  }

  @Override
  public Outcome run(Arguments arguments, PrintWriter out) throws IOException {
    Optional<Resolution> grid = arguments.whole("--resolution", 0, MAX_BITS).map(Resolution::bits);
    Query query = Query.of(arguments);
    Reach reach = solve(query, grid, arguments.number("--tolerance"));
    Optional<String> note = grid.isPresent() ? query.separationNote() : Optional.empty();
    if (arguments.json()) {
      printJson(query, reach, grid.isPresent(), note, out);
    } else {
      printText(query, reach, grid.isPresent(), note, out);
    }
    return reach.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  private static Reach solve(
      Query query, Optional<Resolution> grid, Optional<BigFraction> tolerance) {
    Semantics semantics = tolerance.map(query.semantics()::withTolerance).orElse(query.semantics());
    List<BigFraction> times = query.times();
    if (grid.isEmpty()) {
      return query.isVisited() ? semantics.visited(times) : semantics.reach(times);
    }
    return query.isVisited()
        ? semantics.visited(times, grid.get())
        : semantics.reach(times, grid.get());
  }

  private static void printText(
      Query query, Reach reach, boolean hasGrid, Optional<String> note, PrintWriter out) {
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      String error =
          snapshot.error().map(e -> ", error ≤ " + e.ceilDecimal(3)).orElse(", error not proved");
      out.print(query.describe(snapshot.time(), hasGrid ? error : "", snapshot.states()));
      snapshot
          .attained()
          .forEach(
              (name, values) -> out.println(compare(name, snapshot.states().hull(name), values)));
    }
    note.ifPresent(text -> out.println("note: " + text));
    String status = reach.isComplete() ? "complete up to t = " : "partial, valid until t = ";
    String reason = reach.reason().map(text -> ": " + text).orElse("");
    out.println(status + Times.floor(reach.validUntil()) + reason);
  }

  /** Sets each bound of a variable beside the attained value that shows how tight it is. */
  private static String compare(String name, DyadicInterval outer, Reach.Attained values) {
    return String.format(
        "  %s ≥ %s, a run has %s;  %s ≤ %s, a run has %s",
        name,
        outer.lower().map(end -> end.floorDecimal(DIGITS)).orElse("-∞"),
        values.lowest().upper().orElseThrow().ceilDecimal(DIGITS),
        name,
        outer.upper().map(end -> end.ceilDecimal(DIGITS)).orElse("∞"),
        values.highest().lower().orElseThrow().floorDecimal(DIGITS));
  }

  private static void printJson(
      Query query, Reach reach, boolean hasGrid, Optional<String> note, PrintWriter out)
      throws IOException {
    JsonDocument document = new JsonDocument(out, query.axes());
    JsonGenerator json = document.generator();
    json.writeStringField("status", reach.isComplete() ? "complete" : "partial");
    document.time("validUntil", reach.validUntil());
    json.writeStringField("reason", reach.reason().orElse(null));
    if (note.isPresent()) {
      json.writeStringField("note", note.get());
    }
    json.writeArrayFieldStart("at");
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      document.snapshot(
          snapshot.time(), snapshot.states(), snapshot.error(), snapshot.attained(), hasGrid);
    }
    json.writeEndArray();
    document.finish();
  }
}
