package io.tacfit.core.inference;

import io.tacfit.core.Curve;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A function of the parameters, with its uncertainty. {@link Intervals#derive} gives one with
 * profile or bootstrap limits.
 *
 * <pre>{@code
 * Quantity halfLife = Quantity.derive(fit.curve(), p -> Math.log(2) / p.get("k"), 0.95);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 *
 * @param estimate the function's value at the estimates
 * @param stdError its standard error, or NaN if it differs between equally good fits
 * @param interval its confidence interval
 */
public record Quantity(double estimate, double stdError, Interval interval) {
  /**
   * Evaluates a function that is given the parameters' values by name, with limits by the delta
   * method.
   *
   * @throws io.tacfit.core.InputException if the level is not between 0 and 1
   */
  public static Quantity derive(
      Curve curve, ToDoubleFunction<Map<String, Double>> function, double level) {
    FittedCurve fitted = FittedCurve.from(curve);
    Intervals.checkLevel(level);
    ParameterFunction ofPoint = new ParameterFunction(curve, function);
    double estimate = ofPoint.at(fitted.theta());
    double[] slopes = ofPoint.slopes(fitted.theta());
    int[] acting = Indices.where(slopes.length, p -> slopes[p] != 0);
    FittedCurve.Propagation delta = fitted.new Propagation();
    double error =
        delta.isEstimable(acting, k -> slopes[acting[k]])
            ? delta.stdError(acting, k -> slopes[acting[k]])
            : Double.NaN;
    double critical = fitted.criticalValue(level, acting, k -> slopes[acting[k]], false);
    return new Quantity(estimate, error, Interval.around(estimate, critical * error));
  }
}
