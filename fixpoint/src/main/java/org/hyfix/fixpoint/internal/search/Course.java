package org.hyfix.fixpoint.internal.search;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.fixpoint.internal.dynamics.Dynamics;

/** An automaton, a start and a target, set up for simulation. It is for one thread. */
final class Course {
  /** A slack in a region that is enough for any proof. */
  static final double AMPLE_SLACK = 1e-3;

  private static final int SAMPLES = 128;

  final Dynamics dynamics;
  final Start start;
  final Target target;
  final long maxJumps;
  final double horizon;
  final double longestStep;

  /** Times this close together are the same. */
  final double instant;

  /** A stay this short is taken for none at all. */
  final double brief;

  private final Map<String, Stage> stages = new HashMap<>();
  private final Gauge initial;

  /** The number of inputs in the modes seen so far. */
  private int inputs;

  Course(Dynamics dynamics, Start start, Target target, long maxJumps, int level) {
    this.dynamics = dynamics;
    this.start = start;
    this.target = target;
    this.maxJumps = maxJumps;
    boolean exact = target instanceof Target.Push push && !push.isAnyTime();
    // A moment that is found has to be provably before the horizon.
    horizon = target.horizon().doubleValue() * (exact ? 1 : 1 - 1e-9);
    longestStep = horizon / (SAMPLES << Math.min(6, exact ? 0 : 2 * level));
    instant = 1e-13 * horizon;
    brief = 1e-8 * horizon;
    initial = new Gauge(start.condition(dynamics), dynamics.coordinates());
    stage(start.region().mode());
  }

  Stage stage(String mode) {
    Stage stage = stages.computeIfAbsent(mode, name -> new Stage(dynamics, name, target));
    inputs = Math.max(inputs, stage.rates.uncertain.size());
    return stage;
  }

  int inputs() {
    return inputs;
  }

  /** Tells whether any choice besides the start and the inputs has been seen. */
  boolean hasJumps() {
    return stages.values().stream().anyMatch(stage -> !stage.exits.isEmpty());
  }

  /** Returns a run at its start. */
  Runner begin(Script script) {
    double[] state = new double[dynamics.coordinates().size()];
    for (int i = 0; i < dynamics.clock(); i++) {
      state[i] = start.estimate(i, script.shares[i]);
    }
    Runner runner = new Runner(this, script, stage(start.region().mode()), state);
    if (!initial.holds(state)) {
      runner.isAlive = false;
      runner.score = Double.NEGATIVE_INFINITY;
    }
    return runner;
  }

  /** Simulates one part of a script's inputs. */
  void runPart(Runner runner, int part, int parts, double[] shares) {
    runner.runUntil(horizon * (part + 1) / parts, shares);
    if (part == parts - 1) {
      runner.finish();
    }
  }

  /** Simulates a script, and adds the run at the start of each part to a list. */
  Runner run(Script script, List<Runner> stations) {
    Runner runner = begin(script);
    for (int part = 0; part < script.inputs.length && runner.isAlive; part++) {
      stations.add(runner.fork());
      runPart(runner, part, script.inputs.length, script.inputs[part]);
    }
    return runner;
  }
}
