// A first Taylor model. The equation x′ = y, y′ = −x turns the plane.
// Turn a square by an eighth, box it, and repeat: each box wraps the last in a larger one.
var names = List.of("x", "y");
var rates = List.of(Syntax.expression("y"), Syntax.expression("-x"));
var square = box(-1, 1, -1, 1);
var boxed = square;
for (int i = 0; i < 8; i++) boxed = FlowMap.of(names, rates, boxed, Math.PI / 4).hull();
show("a full turn, with boxes", boxed.roundOut(4));

// A Taylor model keeps the state as a polynomial in the starting point (a, b), plus a remainder.
var eighth = FlowMap.of(names, rates, square, Math.PI / 4);
show("x after an eighth", String.format(Locale.ROOT, "%.4f a + %.4f b", eighth.slope(0, 0), eighth.slope(0, 1)));
show("its remainder is below 0.0001", eighth.remainder(0) < 1e-4);
show("a full turn, with one Taylor model", FlowMap.of(names, rates, square, 2 * Math.PI).hull().roundOut(4));

// A nonlinear equation bends the set, and the polynomial follows: x′ = −x² gives x/(1 + x·t).
var bent = FlowMap.of(List.of("x"), List.of(Syntax.expression("-x^2")), box(1, 2), 0.75);
show("[1, 2] after 0.75", bent.hull().roundOut(6));
// Try: bent.curvature(0), and bent.remainder(0).
