package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.cli.plot.Plot;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.fixpoint.Flowpipe;
import org.hyfix.fixpoint.Reach;
import org.hyfix.fixpoint.Resolution;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix reach}: an enclosure of ⟦H⟧(t) at the times asked for. */
final class ReachCommand implements Command {
  private static final int DIGITS = 9;
  private static final int MAX_BITS = 1_000_000;
  private static final int MAX_SLICES = 100_000;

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
    spec.addOption(Arguments.option("--slices", "N", "The whole flowpipe, in N slices of time."));
  }

  @Override
  public Outcome run(Arguments arguments, Streams streams) throws IOException {
    if (arguments.has("--slices")) {
      return runSliced(arguments, streams);
    }
    Optional<Resolution> grid = arguments.whole("--resolution", 0, MAX_BITS).map(Resolution::bits);
    Query query = Query.of(arguments, streams);
    ProgressBar.Task task = new ProgressBar.Task(name());
    Semantics watched = query.semantics().withProgress(task::advance);
    Semantics semantics =
        arguments.number("--tolerance").map(watched::withTolerance).orElse(watched);
    Optional<PlotRequest.Background> plot =
        plot(arguments, query).map(it -> it.start(query.semantics()));
    Reach reach = streams.await(task, () -> solve(query, semantics, grid));
    Optional<String> note = grid.isPresent() ? query.separationNote() : Optional.empty();
    switch (arguments.format()) {
      case TEXT -> printText(query, reach, grid.isPresent(), note, streams.out());
      case JSON -> printJson(query, reach, grid.isPresent(), note, streams.out());
      case CSV -> printCsv(query, reach, grid.isPresent(), note, streams);
    }
    if (plot.isPresent()) {
      boolean isMarked = !query.isVisited() && (grid.isPresent() || arguments.has("--at"));
      plot.get().finish(streams, pipe -> isMarked ? Plot.of(pipe, reach) : Plot.of(pipe));
    }
    return reach.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  private Outcome runSliced(Arguments arguments, Streams streams) throws IOException {
    int slices = arguments.whole("--slices", 1, MAX_SLICES).orElseThrow();
    for (String option : List.of("--at", "--visited", "--resolution", "--tolerance")) {
      if (arguments.has(option)) {
        throw arguments.misuse("--slices does not go with " + option);
      }
    }
    Query query = Query.of(arguments, streams);
    Optional<PlotRequest> plot = plot(arguments, query);
    ProgressBar.Task task = new ProgressBar.Task(name());
    Flowpipe pipe =
        streams.await(task, () -> query.semantics().withProgress(task::advance).flowpipe(slices));
    FlowpipeOutput.print(pipe, query.axes(), arguments.format(), streams);
    plot.ifPresent(request -> request.save(Plot.of(pipe)));
    return pipe.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  private static Optional<PlotRequest> plot(Arguments arguments, Query query) {
    List<String> variables = query.automaton().variables();
    return arguments.has("--plot")
        ? Optional.of(new PlotRequest(arguments, variables, Axes.plain(variables)))
        : Optional.empty();
  }

  private static Reach solve(Query query, Semantics semantics, Optional<Resolution> grid) {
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
    out.println(status(reach));
  }

  private static String status(Reach reach) {
    return Times.status(reach.isComplete(), reach.validUntil(), reach.reason());
  }

  private static void printCsv(
      Query query, Reach reach, boolean hasGrid, Optional<String> note, Streams streams) {
    List<String> columns = hasGrid ? List.of("time", "error", "mode") : List.of("time", "mode");
    CsvTable table = new CsvTable(streams.out(), columns, query.axes());
    for (Reach.Snapshot snapshot : reach.snapshots()) {
      String time = Times.floor(snapshot.time());
      String error = snapshot.error().map(Object::toString).orElse("");
      table.states(hasGrid ? List.of(time, error) : List.of(time), snapshot.states(), hasGrid);
    }
    note.ifPresent(streams::note);
    if (reach.reason().isPresent()) {
      streams.note(status(reach));
    }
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
    document.status(reach.isComplete(), reach.validUntil(), reach.reason());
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
