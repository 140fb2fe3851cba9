package org.hyfix.flow.internal.taylor;

/** A variable: the integral of its rate from a starting polynomial. An input has no rate. */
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
      term.add(step / k, rate[k - 1]);
    }
  }

  @Override
  void close() {
    // The polynomial is the reference for this variable, so it has no defect of its own.
  }

  @Override
  void deviate() {
    // The validation sets how far the variable strays.
  }
}
