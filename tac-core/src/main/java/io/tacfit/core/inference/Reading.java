package io.tacfit.core.inference;

import io.tacfit.core.internal.numeric.Indices;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;

/**
 * An unknown, read off a standard curve. Immutable and thread-safe.
 *
 * @param x the predictor's value. Its interval is the stretch of values whose prediction band
 *     contains the measurement, so it includes that measurement's own noise, and may be open.
 * @param remark that there is no such value, that there are several, that it lies outside the data,
 *     or why it has no interval; else empty
 */
public record Reading(Quantity x, String remark) {
  /**
   * Reads off one measurement. {@code SavedFit.read} does so for a table.
   *
   * @param curve predicts at values of the predictor, with the weights that the measurement would
   *     have there
   * @param standards where the predictor lay in the fit
   */
  public static Reading of(
      double measured, Function<double[], Prediction> curve, String predictor, Interval standards) {
    UnaryOperator<double[]> excess = along(curve, (at, i) -> at.fitted(i) - measured);
    Crossings crossings = new Crossings(excess, standards, new double[0]);
    double x = crossings.first();
    String remark =
        Double.isNaN(measured)
            ? "the measurement is missing"
            : crossings.remark(predictor, measured).orElse("");
    double span = standards.upper() - standards.lower();
    UnaryOperator<double[]> outside =
        along(curve, (at, i) -> Math.abs(at.fitted(i) - measured) - at.reach(i));
    if (Double.isNaN(x)) {
      // A measurement just beyond a plateau still sets a limit on one side.
      Interval limits =
          DoubleStream.of(standards.upper(), standards.lower())
              .filter(end -> outside.apply(new double[] {end})[0] < 0)
              .mapToObj(end -> around(end, outside, span))
              .findFirst()
              .orElse(Interval.NONE);
      return new Reading(new Quantity(x, Double.NaN, limits), remark);
    }
    double step = Crossings.stepAt(x, excess, standards);
    Prediction near = curve.apply(new double[] {x, x + step});
    if (Double.isNaN(near.spread(0))) {
      String why =
          "there is no interval: the curve has no band here, or the row lacks a column that its weight needs";
      return new Reading(
          new Quantity(x, Double.NaN, Interval.NONE), remark.isEmpty() ? why : remark + "; " + why);
    }
    double error = near.spread(0) * step / Math.abs(near.fitted(1) - near.fitted(0));
    return new Reading(
        new Quantity(x, error > 0 ? error : Double.NaN, around(x, outside, span)), remark);
  }

  private static Interval around(double x, UnaryOperator<double[]> outside, double span) {
    return new Interval(Crossings.next(outside, x, -1, span), Crossings.next(outside, x, 1, span));
  }

  private static UnaryOperator<double[]> along(
      Function<double[], Prediction> curve, ToDoubleBiFunction<Prediction, Integer> value) {
    return x -> {
      Prediction at = curve.apply(x);
      return Indices.tabulate(x.length, i -> value.applyAsDouble(at, i));
    };
  }
}
