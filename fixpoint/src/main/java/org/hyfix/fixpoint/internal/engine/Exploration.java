package org.hyfix.fixpoint.internal.engine;

import org.hyfix.fixpoint.internal.action.ForwardAction;

/**
 * The outcome of a job: the least fixpoint in the Taylor-model basis.
 *
 * @param isCut whether the bound on the jumps left out any runs
 * @param work the multiplications that it took, roughly
 */
public record Exploration(Answers answers, boolean isCut, long work) {
  /** Sums the layers of a job up to a number of jumps. */
  public static Exploration of(Job job, int threads, long maxJumps) {
    try (ThreadWorkers workers = new ThreadWorkers(threads)) {
      TaylorBasis basis = new TaylorBasis(job, workers, maxJumps);
      ForwardAction.Layers<Findings> layers = new ForwardAction<>(basis).layers(maxJumps);
      return new Exploration(new Answers(job, layers.union()), layers.isCut(), basis.work());
    }
  }
}
