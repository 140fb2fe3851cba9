package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.RoundingMode;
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
  public Outcome run(Arguments arguments, PrintWriter out) throws IOException {
    int bits = arguments.whole("--bits", 0, MOST_BITS).orElse(DEFAULT_BITS);
    Model model = arguments.readModel();
    if (model.horizon().isEmpty()) {
      throw arguments.misuse("the model sets no time horizon: give --time");
    }
    Trajectory.Query query = Trajectory.of(model);
    Trajectory run = arguments.timeout().map(query::withTimeout).orElse(query).toBits(bits);
    if (arguments.json()) {
      printJson(run, bits, model.automaton().variables(), out);
    } else {
      out.println(run);
    }
    return run.isComplete() ? Outcome.COMPLETE : Outcome.PARTIAL;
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

  /** An interval comes with half its width to spare, and each end moves by under a tenth of it. */
  private static void bounds(DyadicInterval interval, int bits, JsonGenerator json)
      throws IOException {
    int places = (int) (bits * Math.log10(2)) + 2;
    json.writeStartArray();
    json.writeString(decimal(interval.lower().orElseThrow(), places, RoundingMode.FLOOR));
    json.writeString(decimal(interval.upper().orElseThrow(), places, RoundingMode.CEILING));
    json.writeEndArray();
  }

  private static String decimal(Dyadic value, int places, RoundingMode direction) {
    return value.toBigDecimal().setScale(places, direction).stripTrailingZeros().toPlainString();
  }
}
