package org.hyfix.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.hyfix.fixpoint.Flowpipe;

/** Prints {@code reach --slices}. Times are rounded inward, so that each claim stays true. */
final class FlowpipeOutput {
  private FlowpipeOutput() {}

  static void print(Flowpipe pipe, List<String> axes, Format format, Streams streams)
      throws IOException {
    String status = Times.status(pipe.isComplete(), pipe.validUntil(), pipe.reason());
    switch (format) {
      case JSON -> printJson(pipe, new JsonDocument(streams.out(), axes));
      case TEXT -> printText(pipe, status, streams.out());
      case CSV -> {
        CsvTable table = new CsvTable(streams.out(), List.of("from", "until", "mode"), axes);
        for (Flowpipe.Slice slice : pipe.slices()) {
          List<String> times = List.of(Times.ceil(slice.from()), Times.floor(slice.until()));
          table.states(times, slice.states(), false);
        }
        if (pipe.reason().isPresent()) {
          streams.note(status);
        }
      }
    }
  }

  private static void printText(Flowpipe pipe, String status, PrintWriter out) {
    for (Flowpipe.Slice slice : pipe.slices()) {
      out.println("t ∈ [" + Times.ceil(slice.from()) + ", " + Times.floor(slice.until()) + "]");
      out.print(Query.describe(slice.states()));
    }
    out.println(status);
  }

  private static void printJson(Flowpipe pipe, JsonDocument document) throws IOException {
    JsonGenerator json = document.generator();
    document.status(pipe.isComplete(), pipe.validUntil(), pipe.reason());
    json.writeArrayFieldStart("slices");
    for (Flowpipe.Slice slice : pipe.slices()) {
      json.writeStartObject();
      json.writeFieldName("from");
      json.writeNumber(Times.ceil(slice.from()));
      document.time("until", slice.until());
      document.modes(slice.states(), false);
      json.writeEndObject();
    }
    json.writeEndArray();
    document.finish();
  }
}
