package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Jump;
import org.hyfix.automaton.Model;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.expr.Expr;
import org.hyfix.fixpoint.Counterexample;
import org.hyfix.fixpoint.Semantics;
import org.hyfix.fixpoint.Verdict;
import picocli.CommandLine.Model.CommandSpec;

/** {@code hyfix check}: safe, unsafe with a counterexample, or unknown. */
final class CheckCommand implements Command {
  @Override
  public String name() {
    return "check";
  }

  @Override
  public void describe(CommandSpec spec) {
    spec.usageMessage().description("Prove that no run enters the unsafe set, or that one does.");
    spec.addOption(
        Arguments.option(
            "--unsafe", "CONSTRAINTS", "As in 'x >= 3, v <= 0' (default: the model's)."));
  }

  @Override
  public Outcome run(Arguments arguments, PrintWriter out) throws IOException {
    Model model = arguments.readModel();
    Optional<String> unsafe = arguments.value("--unsafe");
    if (model.horizon().isEmpty()) {
      throw arguments.misuse("the model sets no time horizon: give --time");
    } else if (unsafe.isEmpty() && model.unsafe().isEmpty()) {
      throw arguments.misuse("the model has no unsafe set: give --unsafe");
    }
    Semantics semantics = arguments.configure(Semantics.of(model));
    Verdict verdict =
        unsafe.isPresent() ? semantics.check(unsafe.get()) : semantics.check(model.unsafe());
    if (arguments.json()) {
      printJson(verdict, new JsonDocument(out, model.automaton().variables()));
    } else {
      out.println(verdict);
    }
    return switch (verdict.answer()) {
      case SAFE -> Outcome.COMPLETE;
      case UNSAFE -> Outcome.UNSAFE;
      case UNKNOWN -> Outcome.PARTIAL;
    };
  }

  private static void printJson(Verdict verdict, JsonDocument document) throws IOException {
    JsonGenerator json = document.generator();
    json.writeStringField("verdict", verdict.answer().name().toLowerCase(Locale.ROOT));
    document.time("horizon", verdict.horizon());
    json.writeObjectField("maxJumps", verdict.maxJumps().orElse(null));
    json.writeStringField("reason", verdict.reason().orElse(null));
    json.writeFieldName("counterexample");
    if (verdict.counterexample().isPresent()) {
      print(verdict.counterexample().get(), document);
    } else {
      json.writeNull();
    }
    document.finish();
  }

  private static void print(Counterexample run, JsonDocument document) throws IOException {
    JsonGenerator json = document.generator();
    json.writeStartObject();
    json.writeStringField("mode", run.mode());
    json.writeArrayFieldStart("start");
    for (BigFraction value : run.start().values()) {
      exact(value, json);
    }
    json.writeEndArray();
    json.writeArrayFieldStart("inputs");
    for (Counterexample.Stay stay : run.stays()) {
      if (!stay.inputs().isEmpty()) {
        json.writeStartObject();
        document.interval("until", stay.until());
        values("values", stay.inputs(), json);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("jumps");
    for (Counterexample.Stay stay : run.stays()) {
      Optional<Jump> jump = stay.jump();
      if (jump.isPresent()) {
        json.writeStartObject();
        json.writeStringField("from", jump.get().from());
        json.writeStringField("to", jump.get().to());
        document.interval("time", stay.until());
        values("choices", stay.choices(), json);
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    document.interval("time", run.time());
    json.writeObjectFieldStart("end");
    json.writeStringField("mode", run.stays().get(run.stays().size() - 1).mode());
    json.writeArrayFieldStart("state");
    for (String variable : run.end().variables()) {
      DyadicInterval side = run.end().hull(variable);
      document.interval(side);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.writeEndObject();
  }

  private static void values(String field, Map<String, BigFraction> values, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, BigFraction> value : values.entrySet()) {
      json.writeFieldName(value.getKey());
      exact(value.getValue(), json);
    }
    json.writeEndObject();
  }

  /** Writes a number if a decimal is exact, and else a string such as "1/3". */
  private static void exact(BigFraction value, JsonGenerator json) throws IOException {
    String text = Expr.constant(value).toString();
    if (text.contains("/")) {
      json.writeString(text);
    } else {
      json.writeNumber(text);
    }
  }
}
