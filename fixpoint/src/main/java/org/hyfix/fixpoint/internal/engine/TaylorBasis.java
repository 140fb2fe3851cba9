package org.hyfix.fixpoint.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.fixpoint.internal.action.Basis;
import org.hyfix.fixpoint.internal.engine.Refinement.Allowance;
import org.hyfix.flow.internal.taylor.Work;

/**
 * The Taylor-model basis, for one job. It serves the sum of the layers only: it leaves out of a
 * layer what an earlier one holds, and keeps of a flowpipe only answers and successors.
 */
final class TaylorBasis implements Basis<Findings> {
  /** With more pieces in a layer, or after more multiplications, no piece gets another try. */
  private static final int MAX_PIECES = 128;

  private static final long MAX_WORK = 20_000_000_000L;

  /** Up to so many multiplications, about a second, even small gains are worth a try. */
  private static final long AMPLE_WORK = 1_000_000_000L;

  /** Up to so many jumps are followed one by one, even if they take no time. */
  private static final long FEW_JUMPS = 100;

  private record Follow(Job job, Piece piece, Allowance allowance)
      implements Workers.Task<Findings> {
    @Override
    public Findings run() {
      long before = Work.done();
      Findings findings = new Traversal(job, piece, allowance).run();
      findings.work = Work.done() - before;
      return findings;
    }
  }

  private final Job job;
  private final Workers workers;
  private final Frontier frontier;

  /** For each mode, the time from which it is ⊥ anyway. */
  private final Map<String, Double> lostFrom = new HashMap<>();

  private long work;

  /** Prepares for a job in which runs have at most so many jumps. */
  TaylorBasis(Job job, Workers workers, long maxJumps) {
    this.job = job;
    this.workers = workers;
    frontier = new Frontier(job, maxJumps > FEW_JUMPS);
  }

  @Override
  public Findings initial() {
    job.meter().restart();
    Findings findings = new Findings();
    findings.pending.addAll(Origins.of(job));
    return findings;
  }

  /** Returns the multiplications so far, roughly. */
  long work() {
    return work;
  }

  @Override
  public Findings flow(Findings entries) {
    Findings layer = new Findings();
    collect(entries, layer);
    List<Piece> waiting = entries.pending;
    int pieces = waiting.size();
    while (!waiting.isEmpty()) {
      Allowance allowance = pieces + waiting.size() > MAX_PIECES ? Allowance.NONE : allowance();
      List<Follow> tasks = new ArrayList<>();
      double starts = 0;
      for (Piece piece : waiting) {
        if (piece.earliest() <= job.horizon() && !isLost(piece)) {
          tasks.add(new Follow(job, piece, allowance));
          starts += piece.earliest();
        }
      }
      job.meter().beginWave(tasks.size(), starts, job.horizon());
      waiting = new ArrayList<>();
      for (Findings findings : workers.runAll(tasks)) {
        collect(findings, layer);
        waiting.addAll(findings.pending);
        pieces += Math.max(0, findings.pending.size() - 1);
      }
    }
    return layer;
  }

  private Allowance allowance() {
    return work <= AMPLE_WORK * job.demand().scale()
        ? Allowance.ANY
        : work <= MAX_WORK ? Allowance.FLOWS : Allowance.NONE;
  }

  private boolean isLost(Piece piece) {
    return piece.modes().stream()
        .allMatch(
            mode -> piece.earliest() >= lostFrom.getOrDefault(mode, Double.POSITIVE_INFINITY));
  }

  private void collect(Findings findings, Findings layer) {
    layer.addAnswers(findings);
    layer.successors.addAll(findings.successors);
    work += findings.work;
    for (Findings.Gap gap : findings.gaps) {
      for (String mode : job.dynamics().modesReachableFrom(gap.modes())) {
        lostFrom.merge(mode, gap.from(), Math::min);
      }
    }
  }

  @Override
  public Findings reset(Findings states) {
    return frontier.admit(states.successors, allowance() == Allowance.ANY);
  }

  @Override
  public Findings union(Findings first, Findings second) {
    Findings union = new Findings();
    union.addAnswers(first);
    union.addAnswers(second);
    return union;
  }

  @Override
  public boolean canJump(Findings states) {
    return !states.successors.isEmpty();
  }
}
