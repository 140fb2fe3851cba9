package org.hyfix.flow.internal.taylor;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.internal.Rounding;
import org.hyfix.core.interval.Interval;

/**
 * An immutable set of points: the values of a vector of Taylor models, over those parameters and
 * noise symbols at which every constraint may be at most 0.
 *
 * <p>No operation loses a point, except the points that it is asked to exclude.
 */
public final class TaylorSet implements Serializable {
  private static final long serialVersionUID = 1;

  /** A side that is narrower than this, relative to its position, gets no parameter. */
  private static final double THIN = 1e-14;

  private static final int MAX_COLUMNS = 1500;
  private static final int MAX_COLUMN_WORK = 4_000_000;

  final TaylorModel[] rows;
  final TaylorModel[] constraints;

  TaylorSet(TaylorModel[] rows, TaylorModel[] constraints) {
    this.rows = rows;
    this.constraints = constraints;
  }

  /** Returns the set of values of some models. */
  public static TaylorSet of(TaylorModel... rows) {
    return new TaylorSet(rows.clone(), new TaylorModel[0]);
  }

  /** Encloses a box, with one parameter for each side that has a width. */
  public static TaylorSet ofBox(Interval... box) {
    int parameters = 0;
    for (Interval side : box) {
      parameters += isWide(side) ? 1 : 0;
    }
    TaylorModel[] rows = new TaylorModel[box.length];
    int next = 0;
    for (int i = 0; i < box.length; i++) {
      rows[i] =
          isWide(box[i])
              ? TaylorModel.parameter(parameters, next++, box[i])
              : TaylorModel.constant(parameters, box[i]);
    }
    return of(rows);
  }

  private static boolean isWide(Interval side) {
    return side.width() > THIN * side.magnitude() + Math.sqrt(Bounds.TINY);
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return rows.length;
  }

  /** Returns the number of parameters. */
  public int parameters() {
    return rows[0].parameters();
  }

  /** Returns the number of coefficients of all polynomials, as a measure of cost. */
  public int size() {
    int size = 0;
    for (TaylorModel row : rows) {
      size += row.polynomial.size() + row.noise.length;
    }
    return size;
  }

  /** Returns the model of one coordinate. */
  public TaylorModel row(int i) {
    return rows[i];
  }

  /** Returns a copy of the list of coordinates. */
  public TaylorModel[] rows() {
    return rows.clone();
  }

  /** Returns the constraints. */
  public List<TaylorModel> constraints() {
    return List.of(constraints);
  }

  /** Returns the set with other coordinates, over the same parameters and constraints. */
  public TaylorSet withRows(TaylorModel... newRows) {
    return new TaylorSet(newRows.clone(), constraints);
  }

  /** Returns the set with other constraints. */
  public TaylorSet withConstraints(List<TaylorModel> newConstraints) {
    return new TaylorSet(rows, newConstraints.toArray(new TaylorModel[0]));
  }

  /** Frees the constraints of the noise symbols, which each step of a flow redefines. */
  TaylorSet withPlainConstraints() {
    return new TaylorSet(rows, map(constraints, TaylorModel::withoutNoise));
  }

  /** Forgets the constraints that a later one implies, and the weakest of too many. */
  public TaylorSet withFewConstraints(int most) {
    List<TaylorModel> kept = new ArrayList<>();
    for (TaylorModel constraint : constraints) {
      TaylorModel opposite = constraint.negate();
      kept.removeIf(earlier -> earlier.add(opposite).range().hi() <= 0);
      kept.add(constraint);
    }
    if (kept.size() > most) {
      kept.sort(Comparator.comparingDouble(model -> -model.centre() / model.radius()));
    }
    return withConstraints(kept.subList(0, Math.min(most, kept.size())));
  }

  /** Appends a coordinate. */
  public TaylorSet append(TaylorModel row) {
    TaylorModel[] longer = Arrays.copyOf(rows, rows.length + 1);
    longer[rows.length] = row;
    return new TaylorSet(longer, constraints);
  }

  /** Appends a coordinate that takes any value of an interval, as a new parameter. */
  public TaylorSet append(Interval range) {
    int count = parameters();
    return isWide(range)
        ? Parameters.extend(this, 1).append(TaylorModel.parameter(count + 1, count, range))
        : append(TaylorModel.constant(count, range));
  }

  /** Keeps the first coordinates. */
  public TaylorSet project(int dimension) {
    return dimension == rows.length ? this : withRows(Arrays.copyOf(rows, dimension));
  }

  /**
   * Keeps only the points at which a model may take an allowed value. If that needs no constraint,
   * all values are allowed even by bounds that were rounded outward to give the interval.
   */
  public TaylorSet constrain(TaylorModel value, Interval allowed) {
    List<TaylorModel> all = new ArrayList<>(Arrays.asList(constraints));
    Interval range = value.range();
    if (range.hi() >= allowed.hi() && Double.isFinite(allowed.hi())) {
      all.add(value.scale(1, Interval.of(-allowed.hi())));
    }
    if (range.lo() <= allowed.lo() && Double.isFinite(allowed.lo())) {
      all.add(value.scale(-1, Interval.of(allowed.lo())));
    }
    return withConstraints(all);
  }

  /** Gives the error of each coordinate a noise symbol, so that what follows stays correlated. */
  public TaylorSet correlate() {
    int symbol = symbols();
    TaylorModel[] named = rows.clone();
    for (int i = 0; i < named.length; i++) {
      if (named[i].error != 0) {
        named[i] = named[i].withErrorAsNoise(symbol++);
      }
    }
    return new TaylorSet(named, constraints);
  }

  /** Turns all errors into noise, and merges the columns of the noise down to so many. */
  public TaylorSet withNoiseColumns(int maxColumns) {
    double[][] noise = Zonotope.of(rows, maxColumns).rows;
    TaylorModel[] merged = new TaylorModel[rows.length];
    Arrays.setAll(merged, i -> new TaylorModel(rows[i].polynomial, noise[i], 0));
    return withPlainConstraints().withRows(merged);
  }

  /** Reduces a large number of noise columns, with less loss than boxes and at more cost. */
  public TaylorSet withMergedColumns() {
    return Merging.reduce(this);
  }

  /** Returns how many noise columns a flow from this set should keep, given those that it adds. */
  public int columnBudget(int wanted) {
    int n = rows.length;
    int affordable = Math.min(MAX_COLUMNS, MAX_COLUMN_WORK / n / n);
    int inherited = 0;
    for (TaylorModel row : rows) {
      // Noise that is more than numerical error keeps its shape.
      boolean matters = row.remainder() > row.spread() / 16 + 1e-6 * Math.abs(row.centre()) + 1e-9;
      inherited = matters ? symbols() + 3 * n : inherited;
    }
    return Math.max(4 * n, Math.min(affordable, Math.max(wanted, inherited)));
  }

  /** Returns the Minkowski sum with a set that is all noise, of symbols of its own. */
  public TaylorSet plus(TaylorSet other) {
    int symbols = symbols();
    TaylorModel[] sum = new TaylorModel[rows.length];
    for (int i = 0; i < sum.length; i++) {
      TaylorModel more = other.rows[i];
      double[] noise = Arrays.copyOf(rows[i].noise, symbols + more.noise.length);
      System.arraycopy(more.noise, 0, noise, symbols, more.noise.length);
      sum[i] =
          new TaylorModel(rows[i].polynomial, noise, Rounding.addUp(rows[i].error, more.error));
    }
    return withRows(sum);
  }

  /** Returns the number of noise symbols in use. */
  int symbols() {
    int symbols = 0;
    for (TaylorModel row : rows) {
      symbols = Math.max(symbols, row.noise.length);
    }
    for (TaylorModel constraint : constraints) {
      symbols = Math.max(symbols, constraint.noise.length);
    }
    return symbols;
  }

  /** Encloses compiled expressions, whose variables are the first coordinates. */
  public TaylorModel[] evaluate(Tape tape) {
    return Evaluation.of(tape, rows);
  }

  /** Encloses the set by one with polynomials of a lower degree. */
  TaylorSet truncate(int degree) {
    return map(model -> model.truncate(degree));
  }

  TaylorSet map(UnaryOperator<TaylorModel> change) {
    return new TaylorSet(map(rows, change), map(constraints, change));
  }

  private static TaylorModel[] map(TaylorModel[] models, UnaryOperator<TaylorModel> change) {
    TaylorModel[] changed = new TaylorModel[models.length];
    for (int i = 0; i < models.length; i++) {
      changed[i] = change.apply(models[i]);
    }
    return changed;
  }

  /** Encloses the set in a box, term by term and ignoring the constraints. */
  public Interval[] box() {
    Interval[] box = new Interval[rows.length];
    for (int i = 0; i < box.length; i++) {
      box[i] = rows[i].range();
    }
    return box;
  }

  /**
   * Encloses the values of a model on this set, by branch and bound.
   *
   * @param budget the most subdivisions for each of the two bounds
   * @return nothing if the set is proved empty
   */
  public Optional<Interval> range(TaylorModel value, int budget) {
    double lo = Minimum.of(value, constraints, budget);
    if (lo == Double.POSITIVE_INFINITY) {
      return Optional.empty();
    }
    double hi = -Minimum.of(value.negate(), constraints, budget);
    return lo > hi ? Optional.empty() : Interval.of(lo, hi).intersect(value.range());
  }

  /** Encloses the set in a tight box, or returns nothing if it is proved empty. */
  public Optional<Interval[]> hull(int budget) {
    Interval[] box = new Interval[rows.length];
    for (int i = 0; i < box.length; i++) {
      Optional<Interval> side = range(rows[i], budget);
      if (side.isEmpty()) {
        return Optional.empty();
      }
      box[i] = side.get();
    }
    return Optional.of(box);
  }

  /** Tells whether so many subdivisions prove that no point meets the constraints. */
  public boolean isProvedEmpty(int budget) {
    boolean holdsAtCentre = true;
    for (TaylorModel constraint : constraints) {
      holdsAtCentre &= constraint.centre() <= constraint.error;
    }
    TaylorModel zero = TaylorModel.constant(parameters(), Interval.ZERO);
    return !holdsAtCentre && Minimum.of(zero, constraints, budget) == Double.POSITIVE_INFINITY;
  }

  /**
   * Shrinks the parameters' domain towards the part that the constraints allow.
   *
   * @return this very set if there is little to gain, and nothing if it is proved empty
   */
  public Optional<TaylorSet> contract() {
    return Parameters.contract(this);
  }

  /** Returns two sets that cover this one, cut where its polynomials bend most. */
  public List<TaylorSet> split() {
    return split(Parameters.mostCurved(this));
  }

  /** Returns two sets that cover this one, each with half of the range of a parameter. */
  public List<TaylorSet> split(int parameter) {
    return Parameters.halves(this, parameter);
  }

  /** Turns the parameters that have died out, and the least of too many, into noise. */
  public TaylorSet prune(int maxParameters) {
    return Parameters.prune(this, 0, maxParameters);
  }

  /** Prunes the parameters that follow the first so many, down to at most so many more. */
  public TaylorSet pruneAfter(int first, int more) {
    return Parameters.prune(this, first, first + more);
  }
}
