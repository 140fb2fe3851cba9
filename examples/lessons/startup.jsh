// What `hyfix shell` loads before a lesson.
import java.util.*;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.*;
import org.hyfix.cli.plot.Plot;
import org.hyfix.core.domain.*;
import org.hyfix.core.expr.*;
import org.hyfix.core.interval.*;
import org.hyfix.core.number.*;
import org.hyfix.core.real.*;
import org.hyfix.core.syntax.*;
import org.hyfix.fixpoint.*;
import org.hyfix.flow.*;

void show(String label, Object value) {
  String text = String.valueOf(value);
  System.out.println(label + (text.contains("\n") ? ":\n  " + text.replace("\n", "\n  ") : ": " + text));
}

// box(0, 1, 2, 3) is [0, 1] × [2, 3].
Rectangle box(double... ends) {
  Interval[] sides = new Interval[ends.length / 2];
  Arrays.setAll(sides, i -> Interval.of(ends[2 * i], ends[2 * i + 1]));
  return Rectangle.from(sides);
}

// The same rectangle, as an element of the upper space.
CompactSet set(double... ends) {
  return CompactSet.of(box(ends));
}
