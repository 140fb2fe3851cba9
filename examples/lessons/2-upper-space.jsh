// The upper space: finite unions of rectangles, ordered by reverse inclusion.
var plane = Domain.upperSpace(2);
var ell = set(0, 2, 0, 1).union(set(0, 1, 0, 2));
var square = set(0, 2, 0, 2);
show("L", ell);

// The empty set is ⊤, so any two sets have a join. Their meet is their union.
show("square ⊑ L", plane.isBelow(square, ell));
show("L ⊔ a far square", plane.join(ell, set(5, 6, 5, 6)).get());
show("L ⊓ the missing corner is the square", plane.meet(ell, set(1, 2, 1, 2)).equals(square));

// A set is way below what lies in its interior, even across the seam of two rectangles.
show("L ≪ a bar across the seam", plane.isWayBelow(ell, set(0.25, 1.75, 0.25, 0.5)));
show("L ≪ its inner corner", plane.isWayBelow(ell, set(1, 1, 1, 1)));

// The Hausdorff distance, in the maximum norm, measures how good an approximation is.
show("distance from L to the square", ell.distance(square));
// Try: ell.intersect(set(0.5, 3, 0.5, 3)).
