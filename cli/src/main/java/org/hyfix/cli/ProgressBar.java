package org.hyfix.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that shows how far a computation is, once it has taken a second. */
final class ProgressBar implements Runnable {
  private static final int CELLS = 24;
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(1);
  private static final long PERIOD = TimeUnit.MILLISECONDS.toNanos(100);

  /** The progress of one computation, which any thread may set. */
  static final class Task {
    private final String name;
    private double share = Double.NaN;
    private int pass;

    Task(String name) {
      this.name = name;
    }

    /** Sets the share that is done. Each 0 begins a pass. */
    synchronized void advance(double done) {
      pass += done == 0 ? 1 : 0;
      share = done;
    }

    private synchronized String describe(long elapsed) {
      // Without a share, one block wanders to show that work goes on.
      int from = Double.isNaN(share) ? (int) (elapsed / PERIOD % CELLS) : 0;
      int until = Double.isNaN(share) ? from + 1 : (int) (share * CELLS);
      String bar = "░".repeat(from) + "█".repeat(until - from) + "░".repeat(CELLS - until);
      String percent = Double.isNaN(share) ? "" : " " + (int) (100 * share) + "%";
      return name + " " + bar + percent + (pass > 1 ? ", pass " + pass : "");
    }
  }

  private final PrintWriter terminal;
  private final long start = System.nanoTime();
  private @Nullable Task shown;
  private int written;

  ProgressBar(PrintWriter terminal) {
    this.terminal = terminal;
  }

  /** Redraws the line until the program ends. */
  @Override
  public void run() {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(PERIOD);
      draw(System.nanoTime() - start);
    }
  }

  synchronized void show(Task task) {
    shown = task;
  }

  /** Wipes the line, with any ^C that was echoed after it, so that results can be printed. */
  synchronized void hide() {
    shown = null;
    if (written > 0) {
      terminal.print("\r" + " ".repeat(written + 2) + "\r");
      terminal.flush();
      written = 0;
    }
  }

  /** Draws the line for so many nanoseconds after the start. */
  synchronized void draw(long elapsed) {
    if (shown == null || elapsed < PATIENCE) {
      return;
    }
    long seconds = TimeUnit.NANOSECONDS.toSeconds(elapsed);
    String line = shown.describe(elapsed) + "  " + seconds + " s  (Ctrl-C stops)";
    terminal.print("\r" + line + " ".repeat(Math.max(0, written - line.length())));
    terminal.flush();
    written = Math.max(written, line.length());
  }
}
