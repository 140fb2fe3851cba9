package org.hyfix.cli;

/** Small models for the tests of the output. */
final class Models {
  /** x = 2t until t = 1/2, and then x = 3/2 − t; y stays in [0, 1]. */
  static final String TENT =
      """
      hybrid reachability {
        state var x, y
        setting { time 1.5 }
        modes {
          up { nonpoly ode { x' = 2  y' = 0 } inv { x <= 1 } }
          down { nonpoly ode { x' = -1  y' = 0 } inv { } }
        }
        jumps { up -> down guard { x = 1 } reset { } }
        init { up { x in [0, 0]  y in [0, 1] } }
      }
      """;

  /** Goes on for much longer than any test. */
  static final String ENDLESS =
      """
      continuous reachability {
        state var x, y
        setting { time 1000000000 }
        nonpoly ode { x' = y  y' = (1 - x^2)*y - x }
        init { x in [2, 2]  y in [0, 0] }
      }
      """;

  private Models() {}
}
