package org.hyfix.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import org.hyfix.cli.plot.Plot;
import org.hyfix.cli.plot.internal.Axes;
import org.hyfix.cli.plot.internal.PlotFile;
import org.hyfix.fixpoint.Flowpipe;
import org.hyfix.fixpoint.Semantics;

/** A checked {@code --plot}. Without that option, neither this nor any drawing code is loaded. */
final class PlotRequest {
  private static final int SLICES = 600;

  private final Path file;
  private final String title;
  private final Axes axes;

  /** Refuses bad axes and a bad file, before anything is computed. */
  PlotRequest(Arguments arguments, List<String> variables, Axes preferred) {
    file = Path.of(arguments.value("--plot").orElseThrow());
    title = String.valueOf(arguments.modelFile().getFileName());
    axes = arguments.names("--axes").map(names -> Axes.of(names, variables)).orElse(preferred);
    PlotFile.at(file);
  }

  void save(Plot plot) {
    plot.axes(axes.horizontal(), axes.vertical()).title(title).save(file);
  }

  /** Starts on the flowpipe beside the answer, so that a timeout or Ctrl-C leaves part of both. */
  Background start(Semantics semantics) {
    return new Background(semantics.onto(axes.variables().toArray(new String[0])));
  }

  /** A flowpipe in the making. */
  final class Background {
    private final ProgressBar.Task task = new ProgressBar.Task("plot");
    private final FutureTask<Flowpipe> pipe;
    private final Thread thread;

    private Background(Semantics semantics) {
      pipe = new FutureTask<>(() -> semantics.withProgress(task::advance).flowpipe(SLICES));
      thread = new Thread(pipe, "hyfix-plot");
      thread.setDaemon(true);
      thread.start();
    }

    /** Waits for the flowpipe, and saves its plot. */
    void finish(Streams streams, Function<Flowpipe, Plot> plot) {
      streams.out().flush();
      Flowpipe drawn = streams.await(task, this::await);
      save(plot.apply(drawn));
      if (!drawn.isComplete()) {
        streams.note("the plot is " + Times.status(false, drawn.validUntil(), drawn.reason()));
      }
    }

    private Flowpipe await() {
      while (true) {
        try {
          return pipe.get();
        } catch (InterruptedException stop) {
          thread.interrupt();
        } catch (ExecutionException failure) {
          if (failure.getCause() instanceof OutOfMemoryError error) {
            throw error;
          } else if (failure.getCause() instanceof RuntimeException refusal) {
            throw refusal;
          }
          throw new IllegalStateException("the plot failed: " + failure.getCause(), failure);
        }
      }
    }
  }
}
