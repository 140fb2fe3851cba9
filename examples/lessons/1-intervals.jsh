// Dyadics and intervals.
// A dyadic number is m·2^e. Sums and products of dyadics are exact.
var threeEighths = Dyadic.of(3, -3);
show("(3/8)² + 3/8", threeEighths.multiply(threeEighths).add(threeEighths));

// 1/10 is not dyadic. It is the supremum of a chain of intervals, each of which says more.
var tenth = BigFraction.of(1, 10);
Rectangle around(int bits) {
  return Rectangle.of(List.of(DyadicInterval.of(Dyadic.floor(tenth, bits), Dyadic.ceil(tenth, bits))));
}
for (int bits : List.of(2, 4, 8, 16)) show("1/10 to " + bits + " bits", around(bits));

// The order is reverse inclusion. Way below means: with room to spare on both sides.
var line = Domain.intervals(1);
show("⊥", line.bottom());
show("[0, 2] ⊑ [0, 1]", line.isBelow(box(0, 2), box(0, 1)));
show("[0, 2] ≪ [0, 1]", line.isWayBelow(box(0, 2), box(0, 1)));
show("[0, 2] ⊔ [1, 3]", line.join(box(0, 2), box(1, 3)));
show("[0, 1] ⊔ [2, 3]", line.join(box(0, 1), box(2, 3)));

// Interval arithmetic never loses a value, but it forgets that the two x are the same.
var x = Interval.of(1, 2);
show("x − x", x.subtract(x));
// Try: x.multiply(x).sqrt(), and Interval.ONE.divide(x.subtract(x)).
