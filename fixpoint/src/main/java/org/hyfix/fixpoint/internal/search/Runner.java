package org.hyfix.fixpoint.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyfix.automaton.Region;
import org.hyfix.fixpoint.internal.dynamics.Level;
import org.hyfix.fixpoint.internal.search.Stage.Exit;
import org.hyfix.fixpoint.internal.search.Stage.Zone;
import org.jspecify.annotations.Nullable;

/** A run that is being simulated in floating point, and the best moment that it has had. */
final class Runner {
  private static final double ACCURACY = 1e-9;
  private static final int BISECTIONS = 44;
  private static final int MAX_STEPS = 200_000;
  private static final int MAX_JUMPS = 2_000;

  /** The variables, and then the time. */
  double[] state;

  double score = Double.NEGATIVE_INFINITY;

  /** The legs that lead to the best moment, and the region that is entered then, if any. */
  @Nullable Leg best;

  @Nullable Region bestRegion;
  double bestTime;
  boolean isAlive = true;
  int visits = 1;

  private final Course course;
  private final Script script;
  private Stage stage;
  private double[] inputs;
  private @Nullable Leg legs;
  private double legStart;
  private double entry;
  private double proposal;
  private int steps;

  Runner(Course course, Script script, Stage stage, double[] state) {
    this.course = course;
    this.script = script;
    this.stage = stage;
    this.state = state;
    inputs = script.inputs[0];
    proposal = course.longestStep;
    isAlive = stage.invariant.holds(state);
    observe(state, false);
  }

  /** Returns a copy to experiment on, which has had no best moment yet. */
  Runner fork() {
    Runner fork = new Runner(course, script, stage, state.clone());
    fork.score = Double.NEGATIVE_INFINITY;
    fork.isAlive = isAlive;
    fork.visits = visits;
    fork.inputs = inputs;
    fork.legStart = legStart;
    fork.entry = entry;
    fork.proposal = proposal;
    return fork;
  }

  double time() {
    return state[state.length - 1];
  }

  /** Simulates up to a time, with constant inputs. */
  void runUntil(double end, double[] shares) {
    if (time() > legStart && !stage.rates.uncertain.isEmpty() && !Arrays.equals(shares, inputs)) {
      legs = leg(time(), false, null, null);
      legStart = time();
    }
    inputs = shares;
    boolean jumped = true;
    while (isAlive && jumped) {
      jumped = jumpIfDue(null);
    }
    while (isAlive && time() < end - course.instant) {
      double due = entry + script.delay(visits - 1) * course.horizon;
      step(due > time() + course.instant ? Math.min(due, end) : end);
    }
  }

  /** Scores the present state, for a target that counts only the horizon. */
  void finish() {
    if (isAlive && course.target instanceof Target.Push push && !push.isAnyTime()) {
      offer(push.sign() * state[push.variable()], state, false, null);
    }
  }

  private void step(double end) {
    double duration = Math.min(proposal, end - time());
    double[] middle = stage.advance(state, inputs, duration / 2);
    double[] next = stage.advance(middle, inputs, duration / 2);
    double error = distance(next, stage.advance(state, inputs, duration)) / ACCURACY;
    double factor = error > 0 ? 0.9 * Math.pow(error, -0.2) : Double.isNaN(error) ? 0 : 4;
    if (duration == proposal || factor < 1) {
      proposal = Math.min(course.longestStep, duration * Math.max(0.1, Math.min(4, factor)));
    }
    isAlive = ++steps < MAX_STEPS && proposal > course.instant;
    if (isAlive && error <= 4) {
      advance(duration, middle, next);
    }
  }

  private static double distance(double[] a, double[] b) {
    double distance = 0;
    for (int i = 0; i < a.length; i++) {
      distance = Math.max(distance, Math.abs(a[i] - b[i]) / (1e-3 + Math.abs(a[i])));
    }
    return distance;
  }

  /** Takes an accurate step, or the part of it up to the first bound that it crosses. */
  private void advance(double duration, double[] middle, double[] next) {
    List<Gauge> gauges = new ArrayList<>(List.of(stage.invariant));
    stage.zones.forEach(zone -> gauges.add(zone.gauge()));
    Exit preferred = preferred();
    if (preferred != null) {
      gauges.add(preferred.guard());
    }
    double[][] before = new double[gauges.size()][];
    Arrays.setAll(before, g -> gauges.get(g).distances(state));
    double[] reached = isEventful(gauges, before, middle) ? middle : next;
    double early = 0;
    double late = reached == middle ? duration / 2 : duration;
    boolean eventful = isEventful(gauges, before, reached);
    for (int i = 0; eventful && i < BISECTIONS; i++) {
      double[] trial = stage.advance(state, inputs, (early + late) / 2);
      if (isEventful(gauges, before, trial)) {
        late = (early + late) / 2;
        reached = trial;
      } else {
        early = (early + late) / 2;
      }
    }
    observe(eventful ? stage.advance(state, inputs, late / 2) : middle, false);
    state = reached;
    Level level = null;
    for (int g = gauges.size() - 1; eventful && g >= 0; g--) {
      int bound = gauges.get(g).crossed(before[g], state);
      level = bound < 0 ? level : gauges.get(g).bounds.get(bound);
    }
    observe(state, eventful);
    boolean leaves =
        eventful && (stage.invariant.crossed(before[0], state) >= 0 || isOutside(state));
    if (!jumpIfDue(level) && leaves) {
      isAlive = jumpSomehow(level);
    }
  }

  private boolean isEventful(List<Gauge> gauges, double[][] before, double[] at) {
    for (int g = 0; g < before.length; g++) {
      if (gauges.get(g).crossed(before[g], at) >= 0) {
        return true;
      }
    }
    return isOutside(at);
  }

  private boolean isOutside(double[] at) {
    return stage.invariant.slack(at) < -2 * Gauge.NEAR;
  }

  /** Scores a state. One on a bound is of use only to a region that is a surface. */
  private void observe(double[] at, boolean isOnBound) {
    if (course.target instanceof Target.Push push && push.isAnyTime() && !isOnBound) {
      offer(push.sign() * at[push.variable()], at, false, null);
    }
    for (Zone zone : stage.zones) {
      if (!isOnBound || zone.gauge().isSurface()) {
        offer(Math.min(1, zone.gauge().slack(at)), at, zone.gauge().isSurface(), zone.region());
      }
    }
  }

  private void offer(double value, double[] at, boolean onSurface, @Nullable Region region) {
    // Once in a region, an early moment is as good as any and cheaper to prove.
    if (isAlive && value > score && (region == null || score < Course.AMPLE_SLACK)) {
      score = value;
      bestTime = at[at.length - 1];
      best = leg(bestTime, onSurface, null, null);
      bestRegion = region;
    }
  }

  private @Nullable Exit preferred() {
    int index = script.preference(visits - 1, stage.exits.size());
    boolean due = time() + course.instant >= entry + script.delay(visits - 1) * course.horizon;
    return due && index < stage.exits.size() ? stage.exits.get(index) : null;
  }

  private boolean jumpIfDue(@Nullable Level level) {
    Exit exit = preferred();
    return exit != null && !isUndoing(exit) && jump(exit, level);
  }

  /** Tells whether a jump would only take back the one just made. */
  private boolean isUndoing(Exit exit) {
    return legs != null
        && time() - entry <= course.brief
        && exit.edge().keepsState()
        && exit.edge().target().equals(legs.mode());
  }

  private boolean jumpSomehow(@Nullable Level level) {
    int count = stage.exits.size();
    int first = script.preference(visits - 1, count);
    for (int i = 0; i < count; i++) {
      Exit exit = stage.exits.get((first + i) % count);
      if (!isUndoing(exit) && jump(exit, level)) {
        return true;
      }
    }
    return false;
  }

  private boolean jump(Exit exit, @Nullable Level level) {
    if (visits > Math.min(MAX_JUMPS, course.maxJumps) || !exit.guard().holds(state)) {
      return false;
    }
    double[] after = exit.reset().at(exit.reset().point(state, script.choices(visits - 1)));
    Stage target = course.stage(exit.edge().target());
    if (!target.invariant.holds(after)) {
      return false;
    }
    boolean onSurface = exit.guard().isSurface();
    legs = leg(time(), onSurface || level != null, onSurface ? null : level, exit);
    stage = target;
    state = after;
    legStart = time();
    entry = time();
    visits++;
    observe(state, false);
    jumpIfDue(null);
    return true;
  }

  private Leg leg(double end, boolean onSurface, @Nullable Level level, @Nullable Exit exit) {
    double duration = end - legStart;
    boolean instant = duration <= course.brief && legStart == entry;
    return new Leg(
        legs,
        stage.name,
        boxed(inputs),
        instant ? 0 : duration,
        onSurface && !instant,
        instant ? null : level,
        exit == null ? null : exit.edge(),
        exit == null ? List.of() : boxed(script.choices(visits - 1)));
  }

  private static List<Double> boxed(double[] shares) {
    Double[] all = new Double[shares.length];
    Arrays.setAll(all, i -> shares[i]);
    return List.of(all);
  }
}
