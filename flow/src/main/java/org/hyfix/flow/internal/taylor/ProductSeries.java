package org.hyfix.flow.internal.taylor;

import static org.hyfix.flow.internal.taylor.Bounds.up;

/** The product of two series, which may be the same. */
final class ProductSeries extends Series {
  private final Series left;
  private final Series right;

  ProductSeries(Grain grain, Series left, Series right) {
    super(grain, grain.length());
    this.left = left;
    this.right = right;
  }

  @Override
  void compute(int k, Polynomial term) {
    Convolution sum = grain.kernel();
    sum.begin(cutoff(left, right));
    boolean square = left == right;
    for (int j = 0; j <= (square ? k / 2 : k); j++) {
      sum.include(square && 2 * j < k ? 2 : 1, left.terms[j], right.terms[k - j]);
    }
    defect += sum.sumInto(term, grain.degree());
  }

  @Override
  void close() {
    lateDefect = productTail(left, right);
    defect = up(defect + lateDefect);
  }

  @Override
  void deviate() {
    double a = left.magnitude();
    double b = right.magnitude();
    near = up(defect + a * right.near + b * left.near + left.near * right.near);
    far = up(defect + a * right.far + b * left.far + left.far * right.far);
    late = lateDefect + a * right.late + b * left.late;
  }
}
