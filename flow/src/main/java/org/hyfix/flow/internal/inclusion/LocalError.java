package org.hyfix.flow.internal.inclusion;

import static org.hyfix.flow.internal.taylor.Bounds.up;

import java.util.Arrays;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.inclusion.InputAffineSystem.Constants;
import org.hyfix.flow.internal.inclusion.InputAffineSystem.Part;

/**
 * Bounds, in each component, the difference e = x − y at the end of one step, where x follows any
 * input v and y follows its approximation w from the same start.
 *
 * <p>These are Theorems 3 to 5 and Corollaries 1 and 2 of Gonzalez et al., with vectors and
 * matrices of absolute values in place of norms. Numbers in brackets are the paper's terms, and a
 * hat is the integral from the step's start.
 */
final class LocalError {
  private static final int ROUNDS = 8;

  private final Part f;
  private final Part g;
  private final double h;
  private final double r;

  /** Bounds x′ and y′. */
  private final double[] speed;

  private final double[] auxiliarySpeed;

  /** Theorem 3: bounds e at all times of the step, to the order h. */
  private final double[] apart;

  private LocalError(Constants constants, double duration, double overshoot) {
    f = constants.drift;
    g = constants.push;
    h = duration;
    r = overshoot;
    speed = plus(f.of(), 1, g.of());
    auxiliarySpeed = plus(f.of(), r, g.of());
    apart = constants.separation(h, plus(g.of(), r, g.of()));
  }

  /** Returns the best bound that holds for an approximation, if x and y stay within a box. */
  static double[] of(
      InputAffineSystem system, Interval[] box, double duration, Approximation approximation) {
    LocalError error = new LocalError(system.on(box), duration, approximation.overshoot);
    return switch (approximation.parameters) {
      case 0 -> error.apart;
      case 1 -> least(error.apart, error.withOneMoment());
      default -> error.withTwoMoments(system.inputCount() == 1);
    };
  }

  /** Theorem 4, of the order h²: (7a), (8a), and (8c) with ∫|v̂ − ŵ| ≤ V·h²/3. */
  private double[] withOneMoment() {
    double[] sum = plus(new double[apart.length], h, plus(f.of(apart), 1, g.of(apart)));
    return plus(sum, h * h / 3, g.of(speed));
  }

  /**
   * Theorem 5. Without L′ and H′ it is Corollary 1, and for one input it is Corollary 2: both are
   * of the order h³.
   */
  private double[] withTwoMoments(boolean hasOneInput) {
    double[] known = plus(ofDrift(), 1, ofPush());
    known = plus(known, 1, hasOneInput ? least(ofBrackets(), ofOneBracket()) : ofBrackets());
    // By (12a) and (14a), |e| ≤ known + (h·L/2 + h·L′)·|e|. So each bound of e yields another.
    double[] bound = apart;
    for (int round = 0; round < ROUNDS; round++) {
      bound = least(bound, plus(plus(known, h / 2, f.of(bound)), h, g.of(bound)));
    }
    return bound;
  }

  /** (12b), (12c) and (12e), with ∫|t − h/2| = h²/4; and (13d). */
  private double[] ofDrift() {
    double[] sum = plus(new double[apart.length], h * h / 4, ofSeparation(f));
    return plus(sum, (1 + r) * h * h * h / 8, ofChange(f, g));
  }

  /**
   * (14c), (14d) and (14f), with ∫|ŵ| ≤ r·V·h²/2; and (15e), in which |∫v̂ − ŵ| ≤ (1 + r)·V·t²/2.
   */
  private double[] ofPush() {
    double[] sum = plus(new double[apart.length], r * h * h / 2, ofSeparation(g));
    return plus(sum, (1 + r) * h * h * h / 6, ofChange(g, f));
  }

  /**
   * (14g), with |vⱼ·v̂ᵢ − wⱼ·ŵᵢ| ≤ (1 + r²)·Vᵢ·Vⱼ·t. Its integral has h²/2; the paper prints h²/4.
   */
  private double[] ofBrackets() {
    return plus(new double[apart.length], (1 + r * r) * h * h / 2, g.of(g.of()));
  }

  /** (15g): for one input, that integral is (v̂² − ŵ²)/2, which is 0 at the end of the step. */
  private double[] ofOneBracket() {
    return plus(new double[apart.length], (1 + r * r) * h * h * h / 3, ofChange(g, g));
  }

  /** Bounds the difference of Dφ·(f + Σ gᵢ·wᵢ) between x and y. */
  private double[] ofSeparation(Part phi) {
    return plus(phi.of(apart, auxiliarySpeed), 1, phi.of(plus(f.of(apart), r, g.of(apart))));
  }

  /** Bounds the rate of change of Dφ·ψ along x. */
  private double[] ofChange(Part phi, Part psi) {
    return plus(phi.of(psi.of(), speed), 1, phi.of(psi.of(speed)));
  }

  /** Bounds a + factor·b. The factor may be the result of a few roundings. */
  private static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    Arrays.setAll(sum, i -> up(a[i] + up(factor) * b[i]));
    return sum;
  }

  private static double[] least(double[] a, double[] b) {
    double[] least = new double[a.length];
    Arrays.setAll(least, i -> Math.min(a[i], b[i]));
    return least;
  }
}
