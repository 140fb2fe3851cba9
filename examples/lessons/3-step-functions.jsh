// Step functions. The step a ↘ b says: "if x is well inside a, then f(x) is in b".
// Two steps that are true of x²:
var line = Domain.intervals(1);
var square = StepFunction.bottom(line, line).with(box(0, 2), box(0, 4)).with(box(1, 3), box(1, 9));
show("f", square);
show("f(1.5), where both steps apply", square.apply(box(1.5, 1.5)));
show("f(3), on the border", square.apply(box(3, 3)));

// Steps that contradict each other have no join.
var wrong = StepFunction.bottom(line, line).with(box(0, 1), box(5, 6));
show("consistent", square.isConsistentWith(wrong));

// A composition of step functions is a step function (Lemma 13).
var half = StepFunction.bottom(line, line).with(box(0.5, 5), box(0.25, 2.5));
show("half ∘ f", square.andThen(half));

// Subtraction is the supremum of a chain of step functions (Lemma 14).
for (int k = 1; k <= 3; k++) show("M_" + k + "(0.3, 0.9)", StepFunction.subtraction(k).apply(box(0.3, 0.3, 0.9, 0.9)));

// The constructors of Proposition 2 build set-valued resets: keep [0, 1], and send 3 to [5, 6].
var reset = SetMap.bowtie(set(0, 1)).union(SetMap.coStep(set(3, 3), set(5, 6)));
show("the image of [0.5, 4]", reset.image(set(0.5, 4), 0));
// Try: SetMap.step(set(0, 1), set(7, 7)).image(set(0.5, 1), 0).
