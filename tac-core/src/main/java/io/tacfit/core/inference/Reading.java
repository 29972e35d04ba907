package io.tacfit.core.inference;

import io.tacfit.core.internal.model.Indices;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;

/**
 * An unknown, read off a standard curve. Immutable and thread-safe.
 *
 * @param x the predictor's value. Its interval holds the values whose prediction band contains the
 *     measurement, so it includes that measurement's own noise, and may be open.
 * @param remark that there is no such value, that there are several, or that it lies outside the
 *     data; else empty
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
    Crossings crossings =
        new Crossings(along(curve, (at, i) -> at.fitted(i) - measured), standards, new double[0]);
    double x = crossings.first();
    String remark =
        Double.isNaN(measured)
            ? "the measurement is missing"
            : crossings.remark(predictor, measured).orElse("");
    if (Double.isNaN(x)) {
      return new Reading(new Quantity(x, Double.NaN, Interval.NONE), remark);
    }
    double span = standards.upper() - standards.lower();
    double step = 1e-6 * (x == 0 ? span : Math.min(span, Math.abs(x)));
    Prediction near = curve.apply(new double[] {x, x + step});
    double error = near.spread(0) * step / Math.abs(near.fitted(1) - near.fitted(0));
    UnaryOperator<double[]> outside =
        along(curve, (at, i) -> Math.abs(at.fitted(i) - measured) - at.reach(i));
    Interval limits =
        Double.isNaN(near.spread(0))
            ? Interval.NONE
            : new Interval(
                Crossings.next(outside, x, -1, span), Crossings.next(outside, x, 1, span));
    return new Reading(new Quantity(x, error > 0 ? error : Double.NaN, limits), remark);
  }

  private static UnaryOperator<double[]> along(
      Function<double[], Prediction> curve, ToDoubleBiFunction<Prediction, Integer> value) {
    return x -> {
      Prediction at = curve.apply(x);
      return Indices.tabulate(x.length, i -> value.applyAsDouble(at, i));
    };
  }
}
