package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.hyfix.flow.internal.taylor.Work;

/**
 * Looks for the run with the best score: random scripts, then ascent along the adjoint for the
 * inputs and the start, then a pattern search. It is seeded, so its result is reproducible.
 */
final class Search {
  private static final long WORK = 200_000_000L;
  private static final int ASCENTS = 6;
  private static final double NUDGE = 1e-6;

  /** A script, and the run that it makes. */
  record Trial(Script script, Runner run) {
    double score() {
      return run.score;
    }
  }

  private final Course course;
  private final int level;
  private final double enough;
  private final BooleanSupplier isOverdue;
  private long limit;

  /**
   * Prepares a search.
   *
   * @param level each level doubles the effort
   * @param enough a score at which to stop
   */
  Search(Course course, int level, double enough, BooleanSupplier isOverdue) {
    this.course = course;
    this.level = Math.min(level, 5);
    this.enough = enough;
    this.isOverdue = isOverdue;
  }

  /** Returns the best few runs, the best first. */
  List<Trial> run() {
    SplittableRandom random = new SplittableRandom(level);
    List<Trial> trials = new ArrayList<>();
    allow();
    trials.add(trial(Script.plain(course.dynamics.clock(), course.inputs())));
    for (int i = 0; i < 48 << level && hasChoices() && goesOn(trials.get(0)); i++) {
      trials.add(trial(Script.plain(course.dynamics.clock(), course.inputs()).random(random)));
      trials.sort(Comparator.comparingDouble(trial -> -trial.score()));
    }
    List<Trial> best = new ArrayList<>();
    for (Trial trial : trials.subList(0, Math.min(trials.size(), 2 + level))) {
      allow();
      boolean done =
          trial.score() == Double.NEGATIVE_INFINITY || (!best.isEmpty() && !goesOn(best.get(0)));
      best.add(done ? trial : polish(ascend(trial)));
      best.sort(Comparator.comparingDouble(found -> -found.score()));
    }
    return best;
  }

  /** Returns a trial whose start is pulled towards the middle by a share. */
  static Trial retreat(Course course, Trial trial, double share) {
    Script script = trial.script.copy();
    for (int i = 0; i < course.dynamics.clock(); i++) {
      script.shares[i] += share * (0.5 - script.shares[i]);
    }
    return new Trial(script, course.run(script, new ArrayList<>()));
  }

  private boolean hasChoices() {
    boolean wide = false;
    for (int i = 0; i < course.dynamics.clock(); i++) {
      wide |= course.start.isWide(i);
    }
    return wide || course.inputs() > 0 || course.hasJumps();
  }

  private void allow() {
    limit = Work.done() + (WORK << level);
  }

  private boolean goesOn(Trial best) {
    return best.score() < enough && Work.done() < limit && !isOverdue.getAsBoolean();
  }

  private Trial trial(Script script) {
    return new Trial(script, course.run(script, new ArrayList<>()));
  }

  /** Moves towards the corner to which the gradient points (Frank and Wolfe). */
  private Trial ascend(Trial from) {
    Trial best = from;
    for (int round = 0; round < ASCENTS && goesOn(best); round++) {
      Script script = best.script.refined(course.inputs() == 0 ? 1 : 64 << Math.min(4, 2 * level));
      Script corner = corner(script);
      Trial before = best;
      for (double share = 1; share > 0.1 && best.equals(before); share /= 2) {
        Trial moved = trial(between(script, corner, share));
        best = moved.score() > best.score() ? moved : best;
      }
      if (best.equals(before)) {
        break;
      }
    }
    return best;
  }

  private static Script between(Script from, Script to, double share) {
    Script mixed = from.copy();
    mix(mixed.shares, to.shares, share);
    for (int part = 0; part < mixed.inputs.length; part++) {
      mix(mixed.inputs[part], to.inputs[part], share);
    }
    return mixed;
  }

  private static void mix(double[] shares, double[] others, double share) {
    for (int i = 0; i < shares.length; i++) {
      shares[i] += share * (others[i] - shares[i]);
    }
  }

  /**
   * Sets each input and each side of the start to the end that raises the score. The adjoint is
   * carried backward by differences of whole parts, so it passes through jumps too.
   */
  private Script corner(Script script) {
    List<Runner> stations = new ArrayList<>();
    double bestTime = course.run(script, stations).bestTime;
    while (stations.size() > 1 && stations.get(stations.size() - 1).time() >= bestTime) {
      stations.remove(stations.size() - 1);
    }
    Script corner = script.copy();
    int n = course.dynamics.clock();
    double[] adjoint = new double[0];
    for (int part = stations.size() - 1; part >= 0; part--) {
      double[] shares = script.inputs[part];
      double base = worth(stations.get(part).fork(), script, part, shares, adjoint);
      for (int u = 0; u < Math.min(shares.length, course.inputs()); u++) {
        double[] nudged = shares.clone();
        nudged[u] += 1e3 * NUDGE;
        double gain = worth(stations.get(part).fork(), script, part, nudged, adjoint) - base;
        corner.inputs[part][u] = gain > 0 ? 1 : gain < 0 ? 0 : shares[u];
      }
      double[] earlier = new double[n];
      for (int i = 0; i < n && !isOverdue.getAsBoolean(); i++) {
        if (part > 0 || course.start.isWide(i)) {
          Runner moved = stations.get(part).fork();
          double nudge = NUDGE * (1e-2 + Math.abs(moved.state[i]));
          moved.state[i] += nudge;
          double slope = (worth(moved, script, part, shares, adjoint) - base) / nudge;
          earlier[i] = Double.isFinite(slope) ? slope : 0;
        }
      }
      adjoint = earlier;
    }
    for (int i = 0; i < adjoint.length; i++) {
      corner.shares[i] = adjoint[i] > 0 ? 1 : adjoint[i] < 0 ? 0 : script.shares[i];
    }
    return corner;
  }

  /** Simulates one part, and weighs its end by the adjoint; without one, returns its score. */
  private double worth(Runner runner, Script script, int part, double[] shares, double[] adjoint) {
    course.runPart(runner, part, script.inputs.length, shares);
    double worth = adjoint.length == 0 ? runner.score : 0;
    for (int i = 0; i < adjoint.length; i++) {
      worth += adjoint[i] * runner.state[i];
    }
    return worth;
  }

  /** Changes one share at a time, in ever smaller steps. */
  private Trial polish(Trial from) {
    Trial best = from;
    for (double step = 0.5; step > 1e-7 && goesOn(best); ) {
      Trial before = best;
      int used = best.script.used(course.hasJumps() ? best.run.visits : 0);
      for (int i = 0; i < used && goesOn(best); i++) {
        if (i >= course.dynamics.clock() || course.start.isWide(i)) {
          best = vary(vary(best, i, step), i, -step);
        }
      }
      step /= best.equals(before) ? 3 : 1;
    }
    return best;
  }

  private Trial vary(Trial best, int index, double step) {
    Script script = best.script.copy();
    script.shares[index] = Math.max(0, Math.min(1, script.shares[index] + step));
    if (script.shares[index] == best.script.shares[index]) {
      return best;
    }
    Trial moved = trial(script);
    return moved.score() > best.score() + 1e-10 * Math.abs(best.score()) ? moved : best;
  }
}
