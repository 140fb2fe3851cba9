package org.hyfix.flow.internal.taylor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyfix.core.expr.internal.Tape;
import org.hyfix.core.interval.Interval;
import org.hyfix.flow.internal.taylor.Series.Grain;

/** The time series of a field's solution, rates and Jacobian: one {@link Series} for each node. */
final class Jet {
  /** Nodes that only the Jacobian needs are cheap, since they only bound the error's growth. */
  private static final int COARSE_DEGREE = 3;

  private static final double COARSE_TOLERANCE = 1e-4;

  final VectorField field;
  final Grain grain;

  /** The variables, then the inputs. */
  final StateSeries[] states;

  final Series[] rates;
  final Series[] entries;
  final List<FunctionSeries> functions = new ArrayList<>();

  private final List<Series> schedule = new ArrayList<>();
  private final Map<Series, FunctionSeries[]> waves = new HashMap<>();
  private final Polynomial[] inputCentres;

  Jet(VectorField field, Grain grain) {
    this.field = field;
    this.grain = grain;
    int n = field.dimension();
    Tape tape = field.tape;
    int lastFine = 0;
    for (int i = 0; i < n; i++) {
      lastFine = Math.max(lastFine, tape.output(i));
    }
    int coarseDegree = Math.min(COARSE_DEGREE, grain.degree());
    Grain coarse = new Grain(grain.basis(), grain.length(), coarseDegree, COARSE_TOLERANCE);
    states = new StateSeries[field.names.size()];
    Series[] values = new Series[tape.nodes().size()];
    for (int i = 0; i < values.length; i++) {
      if (i < states.length) {
        states[i] = new StateSeries(grain);
        values[i] = states[i];
      } else {
        values[i] = build(tape.nodes().get(i), values, i <= lastFine ? grain : coarse);
      }
    }
    rates = new Series[n];
    for (int i = 0; i < n; i++) {
      rates[i] = values[tape.output(i)];
      states[i].follow(rates[i]);
    }
    entries = new Series[field.entryRows.length];
    for (int e = 0; e < entries.length; e++) {
      entries[e] = values[tape.output(n + e)];
    }
    inputCentres = new Polynomial[field.inputCount()];
    for (int j = 0; j < inputCentres.length; j++) {
      Interval range = field.inputs.get(j);
      inputCentres[j] = TaylorModel.constant(grain.basis().parameters, range).polynomial;
      states[n + j].far = range.radius();
    }
  }

  private Series build(Tape.Node node, Series[] values, Grain nodeGrain) {
    Series[] arguments = new Series[node.arity()];
    for (int j = 0; j < arguments.length; j++) {
      arguments[j] = values[node.argument(j)];
    }
    return switch (node.kind()) {
      case VARIABLE, RANGE -> throw new IllegalArgumentException("a field must name its inputs");
      case LINEAR -> {
        Interval[] weights = new Interval[arguments.length];
        for (int j = 0; j < weights.length; j++) {
          weights[j] = node.weight(j);
        }
        yield add(new LinearSeries(nodeGrain, node.offset(), weights, arguments));
      }
      case PRODUCT -> add(new ProductSeries(nodeGrain, arguments[0], arguments[1]));
      case RECIPROCAL, CALL -> function(Smooth.of(node), arguments[0], nodeGrain);
    };
  }

  private Series function(Smooth function, Series argument, Grain nodeGrain) {
    return switch (function) {
      case SQRT -> {
        Series log = function(Smooth.LOG, argument, nodeGrain);
        yield function(Smooth.EXP, add(LinearSeries.of(nodeGrain, 0, 0.5, log)), nodeGrain);
      }
      case SIN, COS -> wave(argument, nodeGrain)[function == Smooth.SIN ? 0 : 1];
      default -> {
        FunctionSeries series = add(new FunctionSeries(nodeGrain, function, argument));
        functions.add(series);
        if (function != Smooth.EXP) {
          series.setSlope(slope(series, nodeGrain));
        }
        yield series;
      }
    };
  }

  private List<Series> slope(FunctionSeries series, Grain nodeGrain) {
    Series argument = series.argument;
    if (series.function == Smooth.LOG) {
      return List.of(function(Smooth.RECIPROCAL, argument, nodeGrain));
    }
    Series base = series.function == Smooth.ATAN ? argument : series;
    Series square = add(new ProductSeries(nodeGrain, base, base));
    double offset = series.function == Smooth.RECIPROCAL ? 0 : 1;
    double sign = series.function == Smooth.TAN || series.function == Smooth.ATAN ? 1 : -1;
    Series shifted = add(LinearSeries.of(nodeGrain, offset, sign, square));
    return series.function == Smooth.ATAN
        ? List.of(square, shifted, function(Smooth.RECIPROCAL, shifted, nodeGrain))
        : List.of(square, shifted);
  }

  /** Returns the sine and the cosine of a series, each of which is the other's slope. */
  private FunctionSeries[] wave(Series argument, Grain nodeGrain) {
    FunctionSeries[] pair = waves.get(argument);
    if (pair == null) {
      FunctionSeries sine = add(new FunctionSeries(nodeGrain, Smooth.SIN, argument));
      FunctionSeries cosine = add(new FunctionSeries(nodeGrain, Smooth.COS, argument));
      sine.setSlope(List.of(cosine));
      cosine.setSlope(List.of(sine, add(LinearSeries.of(nodeGrain, 0, -1, sine))));
      pair = new FunctionSeries[] {sine, cosine};
      waves.put(argument, pair);
    }
    return pair;
  }

  private <S extends Series> S add(S series) {
    schedule.add(series);
    return series;
  }

  /** Expands the solution from the polynomials of a set, with the inputs at their centres. */
  void expand(TaylorModel[] start, double duration) {
    for (int i = 0; i < states.length; i++) {
      boolean variable = i < start.length;
      states[i].begin(variable ? start[i].polynomial : inputCentres[i - start.length], duration);
    }
    for (int k = 0; k <= grain.length(); k++) {
      for (Series state : states) {
        state.advance(k);
      }
      for (int s = 0; k < grain.length() && s < schedule.size(); s++) {
        schedule.get(s).advance(k);
      }
    }
    long work = 0;
    for (Series series : schedule) {
      series.close();
      for (Polynomial term : series.terms) {
        work += term.work + 100;
      }
    }
    Work.charge(work);
  }

  /** Bounds the deviation of every node, when each variable strays by at most so much. */
  void deviate(double[] stray) {
    for (int i = 0; i < stray.length; i++) {
      states[i].far = stray[i];
    }
    for (Series series : schedule) {
      series.deviate();
    }
  }
}
