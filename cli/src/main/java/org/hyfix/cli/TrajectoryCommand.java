package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.number.Dyadic;
import org.hyfix.fixpoint.Trajectory;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix trajectory}: one run from a point, to any number of bits. */
final class TrajectoryCommand implements Command {
  private static final int DEFAULT_BITS = 53;
  private static final int MOST_BITS = 1_000_000;

  @Override
  public String name() {
    return "trajectory";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage()
        .description("Follow one run from a point, taking each jump when it is first enabled.");
    spec.addOption(
        Arguments.option("--bits", "N", "No interval is wider than 2^-N (default: 53)."));
  }

  @Override
  public Outcome run(Arguments arguments, Streams streams) throws IOException {
    int bits = arguments.whole("--bits", 0, MOST_BITS).orElse(DEFAULT_BITS);
    Model model = arguments.readModel();
    if (model.horizon().isEmpty()) {
      throw arguments.misuse("the model sets no time horizon: give --time");
    }
    Trajectory.Query query = Trajectory.of(model);
    Trajectory.Query limited = arguments.timeout().map(query::withTimeout).orElse(query);
    Trajectory run = streams.await(new ProgressBar.Task(name()), () -> limited.toBits(bits));
    List<String> variables = model.automaton().variables();
    switch (arguments.format()) {
      case TEXT -> streams.out().println(run);
      case JSON -> printJson(run, bits, variables, streams.out());
      case CSV -> printCsv(run, bits, variables, streams);
    }
    return run.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
  }

  private static void printCsv(Trajectory run, int bits, List<String> variables, Streams streams) {
    List<String> columns = List.of("event", "from", "until", "mode");
    CsvTable table = new CsvTable(streams.out(), columns, variables);
    for (Trajectory.Event jump : run.jumps()) {
      table.row(event("jump", jump.time(), jump.to(), bits));
    }
    List<String> end = event("end", run.endTime(), run.endMode(), bits);
    run.endState().sides().forEach(side -> end.addAll(bounds(side, bits)));
    table.row(end);
    run.reason().ifPresent(text -> streams.note((run.isComplete() ? "" : "partial: ") + text));
  }

  private static List<String> event(String kind, DyadicInterval time, String mode, int bits) {
    List<String> cells = new ArrayList<>(List.of(kind));
    cells.addAll(bounds(time, bits));
    cells.add(CsvTable.text(mode));
    return cells;
  }

  private static void printJson(Trajectory run, int bits, List<String> variables, PrintWriter out)
      throws IOException {
    JsonDocument document = new JsonDocument(out, variables);
    JsonGenerator json = document.generator();
    json.writeStringField("status", run.isComplete() ? "complete" : "partial");
    json.writeStringField("reason", run.reason().orElse(null));
    json.writeNumberField("bits", bits);
    json.writeNumberField("workingBits", run.work().workingBits());
    json.writeArrayFieldStart("jumps");
    for (Trajectory.Event jump : run.jumps()) {
      json.writeStartObject();
      json.writeStringField("from", jump.from());
      json.writeStringField("to", jump.to());
      json.writeFieldName("time");
      bounds(jump.time(), bits, json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeObjectFieldStart("end");
    json.writeStringField("mode", run.endMode());
    json.writeFieldName("time");
    bounds(run.endTime(), bits, json);
    json.writeArrayFieldStart("state");
    for (DyadicInterval side : run.endState().sides()) {
      bounds(side, bits, json);
    }
    json.writeEndArray();
    json.writeEndObject();
    document.finish();
  }

  private static void bounds(DyadicInterval interval, int bits, JsonGenerator json)
      throws IOException {
    json.writeArray(bounds(interval, bits).toArray(new String[0]), 0, 2);
  }

  /** An interval comes with half its width to spare, and each end moves by under a tenth of it. */
  private static List<String> bounds(DyadicInterval interval, int bits) {
    int places = (int) (bits * Math.log10(2)) + 2;
    return List.of(
        decimal(interval.lower().orElseThrow(), places, RoundingMode.FLOOR),
        decimal(interval.upper().orElseThrow(), places, RoundingMode.CEILING));
  }

  private static String decimal(Dyadic value, int places, RoundingMode direction) {
    return value.toBigDecimal().setScale(places, direction).stripTrailingZeros().toPlainString();
  }
}
