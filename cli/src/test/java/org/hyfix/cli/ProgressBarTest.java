package org.hyfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
  private static final long SECOND = 1_000_000_000;

  private final StringWriter screen = new StringWriter();
  private final ProgressBar bar = new ProgressBar(new PrintWriter(screen));
  private final ProgressBar.Task task = new ProgressBar.Task("check");

  @Test
  void aShortRunLeavesNoTrace() {
    bar.show(task);
    bar.draw(SECOND / 2);
    bar.hide();
    bar.draw(2 * SECOND);
    assertThat(screen.toString()).isEmpty();
  }

  @Test
  void aLongRunShowsItsShareAndIsWiped() {
    bar.show(task);
    task.advance(0);
    task.advance(0);
    task.advance(0.25);
    bar.draw(3 * SECOND);
    String line = screen.toString();
    assertThat(line).startsWith("\rcheck " + "█".repeat(6) + "░".repeat(18) + " 25%, pass 2  3 s");
    bar.hide();
    assertThat(screen.toString().substring(line.length())).matches("\r {" + line.length() + ",}\r");
  }

  @Test
  void withoutAShareThereIsNoPercentage() {
    bar.show(task);
    bar.draw(2 * SECOND);
    assertThat(screen.toString()).containsOnlyOnce("█").doesNotContain("%");
  }
}
