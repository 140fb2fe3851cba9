package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.hyfix.core.domain.StateSet;
import org.hyfix.fixpoint.Approximant;
import org.hyfix.fixpoint.Semantics;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix iterate}: the approximants σ_0 … σ_K of the literal iteration from ⊥. */
final class IterateCommand implements Command {
  private static final int MAX_STEPS = 10_000;
  private static final String STOPPED = "stopped by the timeout";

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
  public Outcome run(Arguments arguments, PrintWriter out) throws IOException {
    int steps =
        arguments
            .whole("--steps", 0, MAX_STEPS)
            .orElseThrow(() -> arguments.misuse("give the number of iterations with --steps"));
    Query query = Query.of(arguments);
    Semantics semantics = query.semantics();
    Iterator<Approximant> chain =
        (query.isVisited() ? semantics.visitedApproximants() : semantics.approximants()).iterator();
    List<Row> rows = new ArrayList<>();
    boolean isComplete = true;
    while (isComplete && rows.size() <= steps) {
      Approximant sigma = chain.next();
      isComplete = sigma.isComplete();
      List<StateSet> states = query.times().stream().map(sigma::at).toList();
      Row row = new Row(sigma.index(), sigma.resolution(), states);
      rows.add(row);
      if (!arguments.json()) {
        printText(query, row, out);
      }
    }
    if (arguments.json()) {
      printJson(query, rows, isComplete, out);
    } else {
      query.separationNote().ifPresent(note -> out.println("note: " + note));
      out.print(isComplete ? "" : "partial: " + STOPPED + "\n");
    }
    return isComplete ? Outcome.COMPLETE : Outcome.PARTIAL;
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
