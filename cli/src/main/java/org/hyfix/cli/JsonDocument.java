package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.number.Dyadic;
import org.hyfix.fixpoint.Reach;

/** One JSON object on one line, with the parts that the commands share. */
final class JsonDocument {
  private static final int FORMAT = 1;

  private final PrintWriter out;
  private final JsonGenerator json;

  /** Opens the object with its format and its variables. */
  JsonDocument(PrintWriter out, List<String> variables) throws IOException {
    this.out = out;
    json = new JsonFactory().createGenerator(out);
    json.writeStartObject();
    json.writeNumberField("format", FORMAT);
    names("variables", variables);
  }

  JsonGenerator generator() {
    return json;
  }

  void names(String field, List<String> names) throws IOException {
    json.writeArrayFieldStart(field);
    for (String name : names) {
      json.writeString(name);
    }
    json.writeEndArray();
  }

  void time(String field, BigFraction time) throws IOException {
    json.writeFieldName(field);
    json.writeNumber(Times.floor(time));
  }

  /** Writes the states at one time as an element of an array. */
  void snapshot(BigFraction time, StateSet states) throws IOException {
    snapshot(time, states, Optional.empty(), Map.of(), false);
  }

  /** Writes the same with an error; exact bounds keep all their digits, and so stay on a grid. */
  void snapshot(
      BigFraction time,
      StateSet states,
      Optional<Dyadic> error,
      Map<String, Reach.Attained> attained,
      boolean isExact)
      throws IOException {
    json.writeStartObject();
    time("time", time);
    json.writeFieldName("error");
    if (error.isPresent()) {
      json.writeNumber(error.get().toString());
    } else {
      json.writeNull();
    }
    if (!attained.isEmpty()) {
      json.writeObjectFieldStart("attained");
      for (Map.Entry<String, Reach.Attained> variable : attained.entrySet()) {
        json.writeObjectFieldStart(variable.getKey());
        interval("lowest", variable.getValue().lowest());
        interval("highest", variable.getValue().highest());
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    modes(states, isExact);
    json.writeEndObject();
  }

  void modes(StateSet states, boolean isExact) throws IOException {
    json.writeObjectFieldStart("modes");
    for (Map.Entry<String, CompactSet> mode : states.modes().entrySet()) {
      json.writeArrayFieldStart(mode.getKey());
      for (Rectangle rectangle : mode.getValue().rectangles()) {
        json.writeStartArray();
        for (DyadicInterval side : rectangle.sides()) {
          bounds(side, isExact);
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
  }

  void status(boolean isComplete, BigFraction validUntil, Optional<String> reason)
      throws IOException {
    json.writeStringField("status", isComplete ? "complete" : "partial");
    time("validUntil", validUntil);
    json.writeStringField("reason", reason.orElse(null));
  }

  void interval(String field, DyadicInterval interval) throws IOException {
    json.writeFieldName(field);
    interval(interval);
  }

  void interval(DyadicInterval interval) throws IOException {
    bounds(interval, false);
  }

  void finish() throws IOException {
    json.writeEndObject();
    json.flush();
    out.println();
  }

  private void bounds(DyadicInterval side, boolean isExact) throws IOException {
    json.writeStartArray();
    for (String end : Decimals.of(side, isExact)) {
      if (end.endsWith("Infinity")) {
        json.writeString(end);
      } else {
        json.writeNumber(end);
      }
    }
    json.writeEndArray();
  }
}
