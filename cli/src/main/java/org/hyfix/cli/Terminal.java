package org.hyfix.cli;

import java.io.File;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Ties a run to its process: Ctrl-C becomes an interrupt, and a terminal gets a progress bar. */
final class Terminal implements Runnable {
  /** How long the partial result may take. A second Ctrl-C has no effect in that time. */
  private static final int GRACE_SECONDS = 20;

  private final Thread command = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile Outcome outcome = Outcome.PARTIAL;

  private Terminal() {}

  /** Attaches the calling thread, which has to end with {@link #exit}. */
  static Terminal attach(ProgressBar bar) {
    Terminal terminal = new Terminal();
    Runtime.getRuntime().addShutdownHook(new Thread(terminal, "hyfix-stop"));
    if (showsErrors()) {
      Thread painter = new Thread(bar, "hyfix-progress");
      painter.setDaemon(true);
      painter.start();
    }
    return terminal;
  }

  /** Java can only tell whether input and output are a terminal; Linux tells it of each stream. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean showsErrors() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    // JDK 22 to 24 have a console even without a terminal.
    int version = Runtime.version().feature();
    File stream = new File("/proc/self/fd/2");
    try {
      String device = stream.getCanonicalPath();
      return stream.exists()
          ? device.startsWith("/dev/pts/") || device.startsWith("/dev/tty")
          : (version < 22 || version > 24) && System.console() != null;
    } catch (IOException unreadable) {
      return false;
    }
  }

  void exit(Outcome result) {
    outcome = result;
    finished.countDown();
    System.exit(result.code());
  }

  /** Runs at shutdown. After a signal it lets the command print what it has, and sets the code. */
  @Override
  public void run() {
    if (finished.getCount() == 0) {
      return;
    }
    try {
      // Java drops an interrupt that comes while it reads a font, so one is not enough.
      boolean isFinished = false;
      for (int second = 0; second < GRACE_SECONDS && !isFinished; second++) {
        command.interrupt();
        isFinished = finished.await(1, TimeUnit.SECONDS);
      }
      if (!isFinished) {
        System.err.println("hyfix: stopped before a result was written");
      }
    } catch (InterruptedException impatient) {
      Thread.currentThread().interrupt();
    }
    Runtime.getRuntime().halt(outcome.code());
  }
}
