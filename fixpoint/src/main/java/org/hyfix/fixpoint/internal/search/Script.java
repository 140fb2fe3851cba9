package org.hyfix.fixpoint.internal.search;

import java.util.Arrays;
import java.util.SplittableRandom;

/** All the choices of one run, as shares in [0, 1]. */
final class Script {
  /** Visits to modes take their choices from so many slots, in turn. */
  static final int SLOTS = 12;

  /** A slot holds the preferred jump, the delay before it, and two shares for its reset. */
  private static final int SLOT = 4;

  /** The shares of the start, one for each variable, and then the slots. */
  final double[] shares;

  /** For each of some equal parts of the horizon, the shares of the inputs. */
  final double[][] inputs;

  private final int variables;

  private Script(int variables, double[] shares, double[][] inputs) {
    this.variables = variables;
    this.shares = shares;
    this.inputs = inputs;
  }

  /** Returns the script that starts in the middle, jumps when it must and leaves inputs centred. */
  static Script plain(int variables, int inputs) {
    double[] shares = new double[variables + SLOTS * SLOT];
    Arrays.fill(shares, 0.5);
    double[][] constant = new double[1][Math.max(1, inputs)];
    Arrays.fill(constant[0], 0.5);
    Script script = new Script(variables, shares, constant);
    for (int slot = 0; slot < SLOTS; slot++) {
      shares[script.slot(slot)] = 0;
      shares[script.slot(slot) + 1] = 0;
    }
    return script;
  }

  /** Returns a script with random choices, many of them at their ends. */
  Script random(SplittableRandom random) {
    Script script = refined(1 << random.nextInt(3));
    Arrays.setAll(script.shares, i -> draw(random));
    for (double[] part : script.inputs) {
      Arrays.setAll(part, i -> draw(random));
    }
    return script;
  }

  private static double draw(SplittableRandom random) {
    return random.nextInt(5) < 3 ? random.nextInt(2) : random.nextDouble();
  }

  /** Returns a copy whose inputs are cut into at least so many parts, a power of two. */
  Script refined(int parts) {
    double[][] finer = new double[Math.max(parts, inputs.length)][];
    Arrays.setAll(finer, k -> inputs[(int) ((long) k * inputs.length / finer.length)].clone());
    return new Script(variables, shares.clone(), finer);
  }

  Script copy() {
    return refined(1);
  }

  private int slot(int visit) {
    return variables + visit % SLOTS * SLOT;
  }

  /** Returns the number of shares that a run with so many visits reads. */
  int used(int visits) {
    return variables + Math.min(visits, SLOTS) * SLOT;
  }

  /** Returns the index of the jump to take as soon as possible; the count itself for none. */
  int preference(int visit, int jumps) {
    return Math.min(jumps, (int) (shares[slot(visit)] * (jumps + 1)));
  }

  /** Returns the share of the horizon to stay in a mode before the preferred jump. */
  double delay(int visit) {
    return Math.pow(shares[slot(visit) + 1], 3);
  }

  double[] choices(int visit) {
    return Arrays.copyOfRange(shares, slot(visit) + 2, slot(visit) + SLOT);
  }
}
