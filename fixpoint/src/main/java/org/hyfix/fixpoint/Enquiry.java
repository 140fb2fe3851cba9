package org.hyfix.fixpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.hyfix.fixpoint.internal.engine.Answers;
import org.hyfix.fixpoint.internal.engine.Demand;
import org.hyfix.fixpoint.internal.engine.Exploration;
import org.hyfix.fixpoint.internal.engine.Job;
import org.hyfix.fixpoint.internal.engine.View;
import org.hyfix.fixpoint.internal.search.Hunt;

/** A query for states, which the Taylor-model basis answers at a level of demand. */
final class Enquiry {
  final Hunt hunt;
  final View view;

  private final List<BigFraction> times;
  private final BigFraction last;
  private long work;

  Enquiry(Hunt hunt, List<BigFraction> times, BigFraction last, View view) {
    this.hunt = hunt;
    this.times = times;
    this.last = last;
    this.view = view;
  }

  /** Returns the answer of a first try. */
  Reach answer() {
    return answer(Demand.plain(hunt.dynamics()));
  }

  Reach answer(Demand demand) {
    Job job = Job.of(hunt.dynamics(), times, view, demand, hunt.deadline()).on(hunt.meter());
    Exploration exploration = Exploration.of(job, hunt.threads(), hunt.maxJumps());
    work += exploration.work();
    Answers answers = exploration.answers();
    List<Reach.Snapshot> snapshots = new ArrayList<>();
    for (int i = 0; i < times.size(); i++) {
      snapshots.add(new Reach.Snapshot(times.get(i), answers.at(i), answers.error(i).orElse(null)));
    }
    Optional<Answers.Loss> loss = answers.loss();
    if (loss.isPresent()) {
      return new Reach(snapshots, false, BigFraction.from(loss.get().from()), loss.get().cause());
    }
    return Reach.complete(snapshots, last, exploration.isCut(), hunt.maxJumps());
  }

  /** Returns the multiplications of all answers so far, roughly. */
  long work() {
    return work;
  }
}
