package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.domain.CompactSet;
import org.hyfix.core.domain.DyadicInterval;
import org.hyfix.core.domain.Rectangle;
import org.hyfix.core.domain.StateSet;
import org.hyfix.core.number.Dyadic;

class JsonDocumentTest {
  @Property(seed = "1", tries = 500)
  void boundsAreOutsideAsDecimalsAndAsDoubles(@ForAll long bits, @ForAll boolean betweenDoubles)
      throws IOException {
    double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
    Assume.that(Math.abs(value) < Double.MAX_VALUE);
    Dyadic point = Dyadic.from(value).add(Dyadic.of(betweenDoubles ? 1 : 0, -1100));
    String text = document("m", DyadicInterval.of(point, point));
    String[] ends = text.substring(text.indexOf("[[[") + 3, text.indexOf("]]]")).split(",");
    BigDecimal exact = point.toBigDecimal();
    assertThat(exact).isBetween(new BigDecimal(ends[0]), new BigDecimal(ends[1]));
    double lo = Double.parseDouble(ends[0]);
    double hi = Double.parseDouble(ends[1]);
    assertThat(exact).isBetween(new BigDecimal(lo), new BigDecimal(hi));
    assertThat(hi - lo).isLessThanOrEqualTo(6 * Math.ulp(value));
  }

  @Example
  void infiniteBoundsAreStringsAndNamesAreEscaped() throws IOException {
    assertThat(document("a\"b", DyadicInterval.BOTTOM))
        .isEqualToIgnoringWhitespace(
            """
            {"format":1, "variables":["x"], "at":[{"time":0.66666666666666666666, "error":null,
             "modes":{"a\\"b":[[["-Infinity","Infinity"]]]}}]}
            """);
  }

  private static String document(String mode, DyadicInterval side) throws IOException {
    CompactSet set = CompactSet.of(1, List.of(Rectangle.of(List.of(side))));
    StringWriter text = new StringWriter();
    JsonDocument document = new JsonDocument(new PrintWriter(text), List.of("x"));
    document.generator().writeArrayFieldStart("at");
    document.snapshot(BigFraction.of(2, 3), StateSet.of(List.of("x"), Map.of(mode, set)));
    document.generator().writeEndArray();
    document.finish();
    return text.toString();
  }
}
