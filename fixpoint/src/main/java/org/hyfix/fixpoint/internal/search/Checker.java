package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.automaton.Region;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;
import org.hyfix.fixpoint.internal.engine.Answers;
import org.hyfix.fixpoint.internal.engine.Demand;
import org.hyfix.fixpoint.internal.engine.Exploration;
import org.hyfix.fixpoint.internal.engine.Job;
import org.hyfix.flow.internal.taylor.Work;

/**
 * Decides safety by trying both directions in turn, harder at each level. A part of the initial set
 * that is proved safe is done with; the others are searched for a counterexample, and then halved.
 */
public final class Checker {
  private static final int MAX_LEVEL = 14;

  /**
   * A start that is one point cannot be halved, so only the accuracy can rise, and not for long.
   */
  private static final int MAX_POINT_LEVEL = 3;

  private static final long SETUP_WORK = 10_000_000;
  private static final int SEARCHED_PARTS = 3;

  /**
   * Safe if both are empty.
   *
   * @param witness a run into the unsafe set
   * @param doubt why neither direction was proved
   */
  public record Outcome(Optional<Witness> witness, Optional<String> doubt) {}

  private final Hunt hunt;
  private final Dynamics dynamics;
  private final Target.Enter target;
  private long work;
  private String obstacle = "";

  /** Prepares to check some unsafe regions up to a horizon. */
  public Checker(Hunt hunt, List<Region> unsafe, BigFraction horizon) {
    this.hunt = hunt;
    dynamics = hunt.dynamics();
    target = new Target.Enter(List.copyOf(unsafe), horizon);
  }

  /** Runs the check. */
  public Outcome run() {
    List<Region> parts = dynamics.automaton().initial();
    for (int level = 0; ; level++) {
      List<Start> open = new ArrayList<>();
      for (Region part : parts) {
        if (hunt.isSpent(work) || !isSafe(part, level)) {
          Start.of(dynamics, part).ifPresent(open::add);
        }
      }
      if (open.isEmpty()) {
        return new Outcome(Optional.empty(), Optional.empty());
      }
      Optional<Witness> witness = search(open, level);
      if (witness.isPresent()) {
        return new Outcome(witness, Optional.empty());
      }
      boolean canHalve = open.stream().anyMatch(start -> wide(start).length > 0);
      if (hunt.isSpent(work) || level == (canHalve ? MAX_LEVEL : MAX_POINT_LEVEL)) {
        return new Outcome(Optional.empty(), Optional.of(doubt()));
      }
      parts = refine(open, level);
    }
  }

  private boolean isSafe(Region part, int level) {
    Demand demand = new Demand(List.of(part), target.regions(), level, Double.POSITIVE_INFINITY);
    Job job = Job.verifying(dynamics, target.horizon(), demand, hunt.deadline()).on(hunt.meter());
    Exploration exploration = Exploration.of(job, hunt.threads(), hunt.maxJumps());
    work += exploration.work() + SETUP_WORK;
    Optional<Answers.Loss> loss = exploration.answers().loss();
    if (loss.isPresent() && !hunt.isOverdue()) {
      obstacle = loss.get().cause();
    }
    return loss.isEmpty();
  }

  private Optional<Witness> search(List<Start> open, int level) {
    long before = Work.done();
    Optional<Witness> witness = Optional.empty();
    int count = level == 0 ? open.size() : Math.min(open.size(), SEARCHED_PARTS);
    for (int i = 0; i < count && witness.isEmpty() && !hunt.isOverdue(); i++) {
      Start start = open.get((level + i * open.size() / count) % open.size());
      witness = hunt.find(start, target, level, -Gauge.NEAR, Course.AMPLE_SLACK);
    }
    work += Work.done() - before;
    return witness;
  }

  private int[] wide(Start start) {
    return IntStream.range(0, dynamics.clock()).filter(start::isWide).toArray();
  }

  /** From the second retry on, halves each part along its variables in turn. */
  private List<Region> refine(List<Start> open, int level) {
    List<Region> parts = new ArrayList<>();
    for (Start start : open) {
      int[] wide = wide(start);
      if (level == 0 || wide.length == 0) {
        parts.add(start.region());
      } else {
        parts.addAll(start.halves(dynamics, wide[(level - 1) % wide.length]));
      }
    }
    return parts;
  }

  private String doubt() {
    String end = hunt.isOverdue() ? Job.STOPPED : "no run into the unsafe set could be proved";
    return obstacle.isEmpty() ? end : obstacle + "; " + end;
  }
}
