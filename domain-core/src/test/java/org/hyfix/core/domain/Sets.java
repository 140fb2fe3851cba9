package org.hyfix.core.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.hyfix.core.interval.Interval;

/** Plane sets with whole corners from −3 to 3, so that points at halves tell them apart. */
final class Sets {
  private Sets() {}

  static Arbitrary<Rectangle> rectangles() {
    Arbitrary<Integer> ends = Arbitraries.integers().between(-3, 3);
    Arbitrary<Interval> sides =
        Combinators.combine(ends, ends).as((a, b) -> Interval.of(Math.min(a, b), Math.max(a, b)));
    return Combinators.combine(sides, sides).as((x, y) -> Rectangle.from(x, y)).withoutEdgeCases();
  }

  static Arbitrary<CompactSet> sets() {
    return rectangles().list().ofMaxSize(5).map(list -> CompactSet.of(2, list)).withoutEdgeCases();
  }

  static List<double[]> points(int perUnit) {
    List<double[]> points = new ArrayList<>();
    for (int i = -3 * perUnit; i <= 3 * perUnit; i++) {
      for (int j = -3 * perUnit; j <= 3 * perUnit; j++) {
        points.add(new double[] {i / (double) perUnit, j / (double) perUnit});
      }
    }
    return points;
  }

  static Rectangle box(double... ends) {
    Interval[] sides = new Interval[ends.length / 2];
    Arrays.setAll(sides, i -> Interval.of(ends[2 * i], ends[2 * i + 1]));
    return Rectangle.from(sides);
  }

  static Rectangle point(double[] p) {
    return box(p[0], p[0], p[1], p[1]);
  }

  /** Tells whether a point and its eight close neighbours are in a set. */
  static boolean isInterior(CompactSet set, double[] p) {
    return IntStream.range(0, 9)
        .allMatch(
            i -> set.contains(p[0] + (i % 3 - 1) / 8.0, p[1] + (Math.floorDiv(i, 3) - 1) / 8.0));
  }
}
