package org.hyfix.automaton;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.syntax.internal.Token;

/** Finds dotted names by their ends, as a configuration writes them: f.x for system.filter.f.x. */
final class SpaceExNames {
  private final String kind;
  private final String system;
  private final Collection<String> names;

  /** For each end, the names with the fewest further parts before it. */
  private final Map<String, List<String>> byEnd = new HashMap<>();

  SpaceExNames(String kind, String system, Collection<String> names) {
    this.kind = kind;
    this.system = system;
    this.names = names;
    List<String> outermostFirst = new ArrayList<>(names);
    outermostFirst.sort(Comparator.comparingLong(SpaceExNames::level));
    for (String name : outermostFirst) {
      int start = 0;
      do {
        List<String> found = byEnd.computeIfAbsent(name.substring(start), end -> new ArrayList<>());
        if (found.isEmpty() || level(found.get(0)) == level(name)) {
          found.add(name);
        }
        start = name.indexOf('.', start) + 1;
      } while (start > 0);
    }
  }

  /** Returns the outermost name that ends as written, with or without the name of the system. */
  String find(String written, Token place) {
    List<String> found = byEnd.get(written);
    if (found == null && written.startsWith(system + ".")) {
      found = byEnd.get(written.substring(system.length() + 1));
    }
    if (found == null) {
      throw place.error(Declarations.unknown(kind, written, names));
    } else if (found.size() > 1) {
      throw place.error("'" + written + "' may mean any of " + Declarations.listed(found));
    }
    return found.get(0);
  }

  private static long level(String name) {
    return name.chars().filter(c -> c == '.').count();
  }
}
