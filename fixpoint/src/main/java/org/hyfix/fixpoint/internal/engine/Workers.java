package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.List;

/** Runs independent tasks, here or elsewhere. */
interface Workers {
  /**
   * A self-contained piece of work, whose result depends on nothing but the task.
   *
   * @param <R> the result
   */
  interface Task<R extends Serializable> extends Serializable {
    /** Does the work. */
    R run();
  }

  /** Returns the results in the order of the tasks. */
  <R extends Serializable> List<R> runAll(List<? extends Task<R>> tasks);
}
