package org.hyfix.fixpoint.internal.engine;

/** A set needs too many rectangles on the grid that was asked for. */
final class GridTooFine extends IllegalArgumentException {
  /** The most rectangles for one time. */
  static final int LIMIT = 200_000;

  private static final long serialVersionUID = 1;

  GridTooFine(View view) {
    this(view, "needs more than " + LIMIT + " rectangles");
  }

  GridTooFine(View view, String cause) {
    super(
        "resolution "
            + view.bits()
            + " "
            + cause
            + ": choose a coarser grid (--resolution)"
            + (view.axes().size() > 1 ? " or project onto fewer variables (--axes)" : ""));
  }
}
