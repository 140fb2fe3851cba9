package org.hyfix.fixpoint.internal.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.core.expr.Expr;
import org.hyfix.flow.internal.exact.Signs;
import org.hyfix.flow.internal.exact.Watch;

/** What is known exactly about the flow from a moment, in the terms of the solver. */
final class Stay implements Watch {
  private final ExactMode mode;
  private final int[] signs;
  private final Equations lasting;
  private final int[] lastingSigns;
  private final Map<Integer, Equations> contacts = new HashMap<>();

  Stay(ExactMode mode, int[] signs, Equations facts) {
    this.mode = mode;
    this.signs = signs;
    // A function whose value is known may be one that the flow conserves.
    Equations known = facts;
    for (Expr function : mode.functions) {
      Optional<BigFraction> value = facts.value(function);
      known = value.isPresent() ? known.with(function, value.get()) : known;
    }
    this.lasting = known.along(mode.rates);
    this.lastingSigns = exactSigns(mode, lasting);
  }

  /** Returns the signs of the levels as far as equations fix them. */
  static int[] exactSigns(ExactMode mode, Equations facts) {
    List<Optional<BigFraction>> values = mode.functions.stream().map(facts::value).toList();
    int[] signs = new int[mode.levels.size()];
    for (int i = 0; i < signs.length; i++) {
      Optional<BigFraction> value = values.get(mode.levels.get(i).function());
      signs[i] =
          value.isPresent() ? Signs.of(value.get().subtract(mode.value(i)).signum()) : Signs.ANY;
    }
    return signs;
  }

  /** Returns equations that hold throughout the stay. */
  Equations lasting() {
    return lasting;
  }

  /** Returns equations that hold whenever the run is on a level. */
  Equations on(int level) {
    return contacts.computeIfAbsent(level, i -> lasting.with(mode.function(i), mode.value(i)));
  }

  @Override
  public List<Level> levels() {
    return mode.levels;
  }

  @Override
  public List<int[]> targets() {
    return mode.targets;
  }

  @Override
  public boolean startsOn(int level) {
    return signs[level] == Signs.ON;
  }

  @Override
  public int lastingSign(int level) {
    return lastingSigns[level];
  }

  @Override
  public boolean implies(int first, int second) {
    return on(first).show(mode.function(second), mode.value(second));
  }
}
