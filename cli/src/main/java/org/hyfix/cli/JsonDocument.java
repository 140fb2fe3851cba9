package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.interval.Interval;
import org.hyfix.core.number.Dyadic;

/** One JSON object on one line, with the parts that the commands share. */
final class JsonDocument {
  private static final int FORMAT = 1;
  private static final int DIGITS = 17;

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
    json.writeStartObject();
    time("time", time);
    json.writeNullField("error");
    json.writeObjectFieldStart("modes");
    for (Map.Entry<String, CompactSet> mode : states.modes().entrySet()) {
      json.writeArrayFieldStart(mode.getKey());
      for (Rectangle rectangle : mode.getValue().rectangles()) {
        json.writeStartArray();
        for (DyadicInterval side : rectangle.sides()) {
          bounds(side.toInterval());
        }
        json.writeEndArray();
      }
      json.writeEndArray();
    }
    json.writeEndObject();
    json.writeEndObject();
  }

  void finish() throws IOException {
    json.writeEndObject();
    json.flush();
    out.println();
  }

  /** Rounding is monotone, so a decimal outside a double is not parsed as a double inside it. */
  private void bounds(Interval side) throws IOException {
    json.writeStartArray();
    if (Double.isFinite(side.lo())) {
      json.writeNumber(Dyadic.from(side.lo()).floorDecimal(DIGITS));
    } else {
      json.writeString("-Infinity");
    }
    if (Double.isFinite(side.hi())) {
      json.writeNumber(Dyadic.from(side.hi()).ceilDecimal(DIGITS));
    } else {
      json.writeString("Infinity");
    }
    json.writeEndArray();
  }
}
