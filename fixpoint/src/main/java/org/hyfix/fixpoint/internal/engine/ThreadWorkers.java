package org.hyfix.fixpoint.internal.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Runs tasks on the calling thread, helped by a pool that starts when it is first of use. */
final class ThreadWorkers implements Workers, AutoCloseable {
  private final int threads;
  private @Nullable ExecutorService pool;

  /** Uses at most so many threads, the caller's included. */
  ThreadWorkers(int threads) {
    this.threads = threads;
  }

  @Override
  public <R extends Serializable> List<R> runAll(List<? extends Task<R>> tasks) {
    List<FutureTask<R>> futures = new ArrayList<>();
    for (Task<R> task : tasks) {
      futures.add(new FutureTask<>(task::run));
    }
    if (threads > 1 && tasks.size() > 1) {
      ExecutorService helpers = pool();
      for (int i = futures.size() - 1; i > 0; i--) {
        helpers.execute(futures.get(i));
      }
    }
    // A future runs only once, so the caller and the pool work from both ends until they meet.
    futures.forEach(FutureTask::run);
    List<R> results = new ArrayList<>();
    for (Future<R> future : futures) {
      results.add(await(future));
    }
    return results;
  }

  private ExecutorService pool() {
    if (pool == null) {
      pool = Executors.newFixedThreadPool(threads - 1, ThreadWorkers::daemon);
    }
    return pool;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "hyfix-worker");
    thread.setDaemon(true);
    return thread;
  }

  /** An interrupt is passed on to the pool, whose tasks then end early with a sound result. */
  private <R> R await(Future<R> future) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return future.get();
        } catch (InterruptedException e) {
          interrupted = true;
          close();
        } catch (ExecutionException e) {
          if (e.getCause() instanceof Error error) {
            throw error;
          } else if (e.getCause() instanceof RuntimeException failure) {
            throw failure;
          }
          throw new IllegalStateException("a task failed: " + e.getCause(), e);
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public void close() {
    if (pool != null) {
      pool.shutdownNow();
      pool = null;
    }
  }
}
