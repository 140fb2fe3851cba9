package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.hyfix.cli.plot.Plot;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Approximant;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix iterate}: the approximants σ_0 … σ_K of the literal iteration from ⊥. */
final class IterateCommand implements Command {
  private static final int MAX_STEPS = 10_000;
  private static final String STOPPED = "stopped by the timeout or an interrupt";

  /** What is printed of an approximant: its states at each time. */
  private record Row(int index, int resolution, List<StateSet> states) {}

  @Override
  public String name() {
    return "iterate";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Show the chain of approximants, from no information on.");
    spec.addOption(Arguments.option("--steps", "K", "The number of iterations (required)."));
    Query.addOptions(spec);
  }

  @Override
  public Outcome run(Arguments arguments, Streams streams) throws IOException {
    PrintWriter out = streams.out();
    int steps =
        arguments
            .whole("--steps", 0, MAX_STEPS)
            .orElseThrow(() -> arguments.misuse("give the number of iterations with --steps"));
    Query query = Query.of(arguments, streams);
    Optional<PlotRequest> plot = Optional.empty();
    if (arguments.has("--plot")) {
      List<String> variables = query.automaton().variables();
      Axes axes = Axes.of(variables.subList(0, 1), variables);
      plot = Optional.of(new PlotRequest(arguments, variables, axes));
    }
    Semantics semantics = query.semantics();
    Iterator<Approximant> chain =
        (query.isVisited() ? semantics.visitedApproximants() : semantics.approximants()).iterator();
    List<Row> rows = new ArrayList<>();
    List<Approximant> drawn = new ArrayList<>();
    ProgressBar.Task task = new ProgressBar.Task(name());
    boolean isComplete = true;
    while (isComplete && rows.size() <= steps) {
      task.advance(rows.size() / (steps + 1.0));
      Approximant sigma = streams.await(task, chain::next);
      plot.ifPresent(request -> drawn.add(sigma));
      isComplete = sigma.isComplete();
      List<StateSet> states = query.times().stream().map(sigma::at).toList();
      Row row = new Row(sigma.index(), sigma.resolution(), states);
      rows.add(row);
      if (arguments.format() == Format.TEXT) {
        printText(query, row, out);
      }
    }
    switch (arguments.format()) {
      case JSON -> printJson(query, rows, isComplete, out);
      case CSV -> printCsv(query, rows, isComplete, streams);
      case TEXT -> {
        query.separationNote().ifPresent(note -> out.println("note: " + note));
        out.print(isComplete ? "" : "partial: " + STOPPED + "\n");
      }
    }
    plot.ifPresent(request -> request.save(Plot.of(drawn)));
    return isComplete ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  private static void printCsv(Query query, List<Row> rows, boolean isComplete, Streams streams) {
    CsvTable table = new CsvTable(streams.out(), List.of("k", "time", "mode"), query.axes());
    for (Row row : rows) {
      for (int i = 0; i < row.states().size(); i++) {
        String time = Times.floor(query.times().get(i));
        table.states(List.of(String.valueOf(row.index()), time), row.states().get(i), false);
      }
    }
    query.separationNote().ifPresent(streams::note);
    if (!isComplete) {
      streams.note("partial: " + STOPPED);
    }
  }

  private static void printText(Query query, Row row, PrintWriter out) {
    String grid = row.index() == 0 ? " = ⊥" : ", on the grid 2^" + -row.resolution();
    out.println("σ_" + row.index() + grid);
    for (int i = 0; i < row.states().size(); i++) {
      out.print(query.describe(query.times().get(i), "", row.states().get(i)).indent(2));
    }
    out.flush();
  }

  private static void printJson(Query query, List<Row> rows, boolean isComplete, PrintWriter out)
      throws IOException {
    Optional<String> note = query.separationNote();
    JsonDocument document = new JsonDocument(out, query.axes());
    JsonGenerator json = document.generator();
    json.writeStringField("status", isComplete ? "complete" : "partial");
    json.writeStringField("note", note.orElse(null));
    json.writeArrayFieldStart("approximants");
    for (Row row : rows) {
      json.writeStartObject();
      json.writeNumberField("k", row.index());
      json.writeNumberField("resolution", row.resolution());
      json.writeArrayFieldStart("at");
      for (int i = 0; i < row.states().size(); i++) {
        document.snapshot(query.times().get(i), row.states().get(i));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
    document.finish();
  }
}
