package io.tacfit.core.inference;

import io.tacfit.core.Curve;
import io.tacfit.core.Parameter;
import io.tacfit.core.internal.fit.FittedCurve;
import io.tacfit.core.internal.model.Indices;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * A function of the parameters, with its uncertainty by the delta method.
 *
 * <pre>{@code
 * Quantity halfLife = Quantity.derive(fit.curve(), p -> Math.log(2) / p.get("k"), 0.95);
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 *
 * @param estimate the function's value at the estimates
 * @param stdError its standard error, or NaN if it depends on a redundant parameter
 * @param interval the estimate plus and minus a multiple of that
 */
public record Quantity(double estimate, double stdError, Interval interval) {
  /**
   * Evaluates a function that is given the parameters' values by name.
   *
   * @throws io.tacfit.core.InputException if the level is not between 0 and 1
   */
  public static Quantity derive(
      Curve curve, ToDoubleFunction<Map<String, Double>> function, double level) {
    FittedCurve fitted = FittedCurve.from(curve);
    double critical = Intervals.criticalValue(fitted, level);
    Map<String, Double> values = new LinkedHashMap<>();
    curve.parameters().forEach(parameter -> values.put(parameter.name(), parameter.estimate()));
    double estimate = function.applyAsDouble(Collections.unmodifiableMap(values));
    double error =
        fitted.new Propagation()
            .stdError(
                Indices.where(values.size(), p -> true),
                p -> slope(function, values, curve.parameters().get(p)));
    return new Quantity(estimate, error, Interval.around(estimate, critical * error));
  }

  private static double slope(
      ToDoubleFunction<Map<String, Double>> function,
      Map<String, Double> values,
      Parameter parameter) {
    double value = parameter.estimate();
    double error = parameter.stdError();
    // Small against both the value and its error, unless one of them is next to nothing.
    double scale =
        error > 0
            ? Math.max(1e-3 * error, Math.min(Math.abs(value), 1e3 * error))
            : value == 0 ? 1 : Math.abs(value);
    double step = Math.max(1e-5 * scale, 1e-9 * Math.abs(value));
    Map<String, Double> moved = Collections.unmodifiableMap(values);
    values.put(parameter.name(), value + step);
    double above = function.applyAsDouble(moved);
    values.put(parameter.name(), value - step);
    double slope = (above - function.applyAsDouble(moved)) / ((value + step) - (value - step));
    values.put(parameter.name(), value);
    return slope != 0 && Double.isNaN(error) ? Double.NaN : slope;
  }
}
