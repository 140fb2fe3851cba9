package org.hyfix.fixpoint.internal.dynamics;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.TaylorModel;
import org.hyfix.flow.internal.taylor.TaylorSet;
import org.jspecify.annotations.Nullable;

/**
 * Equations φ = c that hold exactly for every true state in a set. An enclosure always sticks out
 * on both sides of a surface, so only such knowledge can show that a set has just crossed it.
 */
public final class Facts implements Serializable {
  /** No knowledge. */
  public static final Facts NONE = new Facts(new TreeMap<>());

  private static final long serialVersionUID = 1;

  private record Fact(BigFraction value, Set<String> variables) implements Serializable {}

  private final TreeMap<String, Fact> byKey;

  private Facts(Map<String, Fact> byKey) {
    this.byKey = new TreeMap<>(byKey);
  }

  /** Adds that the states lie on some levels. */
  public Facts on(List<Level> levels) {
    Facts facts = this;
    for (Level level : levels) {
      facts = facts.with(level.surface().key(), level.value(), level.surface().variables());
    }
    return facts;
  }

  /** Adds another's facts. */
  public Facts and(Facts other) {
    TreeMap<String, Fact> both = new TreeMap<>(byKey);
    both.putAll(other.byKey);
    return new Facts(both);
  }

  Facts with(String key, BigFraction value, Set<String> variables) {
    TreeMap<String, Fact> more = new TreeMap<>(byKey);
    more.put(key, new Fact(value, Set.copyOf(variables)));
    return new Facts(more);
  }

  /** Keeps what a change of some variables leaves true. */
  Facts without(Collection<String> changed) {
    TreeMap<String, Fact> kept = new TreeMap<>(byKey);
    kept.values().removeIf(fact -> !Collections.disjoint(fact.variables, changed));
    return new Facts(kept);
  }

  /** Returns the known value of a function, if there is one. */
  @Nullable BigFraction valueOf(String key) {
    Fact fact = byKey.get(key);
    return fact == null ? null : fact.value;
  }

  /** Tells whether the states are known to lie on a level. */
  public boolean holds(Level level) {
    return level.value().equals(valueOf(level.surface().key()));
  }

  /** Tells whether all of another's facts are among these. */
  public boolean includes(Facts other) {
    return values().entrySet().containsAll(other.values().entrySet());
  }

  /** Returns the value of each function, by its key. */
  public SortedMap<String, BigFraction> values() {
    SortedMap<String, BigFraction> values = new TreeMap<>();
    for (Map.Entry<String, Fact> entry : byKey.entrySet()) {
      values.put(entry.getKey(), entry.getValue().value);
    }
    return values;
  }

  /** Replaces each coordinate whose value is known by that value. */
  public TaylorSet snap(TaylorSet set, List<String> coordinates) {
    TaylorModel[] rows = set.rows();
    for (int i = 0; i < coordinates.size(); i++) {
      BigFraction value = valueOf(coordinates.get(i));
      if (value != null) {
        rows[i] = TaylorModel.constant(set.parameters(), Interval.from(value));
      }
    }
    return set.withRows(rows);
  }
}
