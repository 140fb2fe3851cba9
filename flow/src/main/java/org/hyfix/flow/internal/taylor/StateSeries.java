package org.hyfix.flow.internal.taylor;

/**
 * A variable: the integral of its rate from a starting polynomial. An input has no rate. Its defect
 * bounds what the derivative leaves out of the duration times the rate.
 */
final class StateSeries extends Series {
  private Polynomial start;
  private Polynomial[] rate = {};
  private double step;

  StateSeries(Grain grain) {
    super(grain, grain.length() + 1);
    start = new Polynomial(grain.basis());
  }

  void follow(Series derivative) {
    rate = derivative.terms;
  }

  void begin(Polynomial newStart, double duration) {
    start = newStart;
    step = duration;
  }

  @Override
  void compute(int k, Polynomial term) {
    if (k == 0) {
      term.add(1, start);
    } else if (k <= rate.length) {
      Polynomial slope = rate[k - 1];
      int degree = slope.degreeAbove(grain.tolerance() * width / step);
      defect += k * term.add(step / k, slope, degree);
    }
  }

  @Override
  void close() {
    // The polynomial is the reference for this variable, so only its derivative has a defect.
  }

  @Override
  void deviate() {
    // The validation sets how far the variable strays.
  }
}
