package io.tacfit.core.inference;

import io.tacfit.core.Curve;
import io.tacfit.core.Parameter;
import io.tacfit.core.internal.numeric.Calculus;
import io.tacfit.core.internal.numeric.Indices;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** A function of a curve's parameters by name, as a function of a point. Thread-safe if that is. */
final class ParameterFunction {
  private static final int MOST_SHORTENINGS = 12;

  private final List<Parameter> parameters;
  private final ToDoubleFunction<Map<String, Double>> function;

  ParameterFunction(Curve curve, ToDoubleFunction<Map<String, Double>> function) {
    this.function = function;
    parameters = curve.parameters();
  }

  private Map<String, Double> named(double[] theta) {
    Map<String, Double> values = new LinkedHashMap<>();
    parameters.forEach(parameter -> values.put(parameter.name(), theta[values.size()]));
    return values;
  }

  double at(double[] theta) {
    return function.applyAsDouble(Collections.unmodifiableMap(named(theta)));
  }

  /** Returns the derivative by each parameter. */
  double[] slopes(double[] theta) {
    Map<String, Double> values = named(theta);
    return Indices.tabulate(
        theta.length,
        p -> parameters.get(p).isFixed() ? 0 : slope(values, parameters.get(p), theta[p]));
  }

  private double slope(Map<String, Double> values, Parameter parameter, double value) {
    double error = parameter.stdError();
    // Small against both the value and its error, unless one of them is next to nothing.
    double scale =
        error > 0
            ? Math.max(1e-3 * error, Math.min(Math.abs(value), 1e3 * error))
            : value == 0 ? 1 : Math.abs(value);
    double step = Math.max(1e-5 * scale, 1e-9 * Math.abs(value));
    Map<String, Double> moved = Collections.unmodifiableMap(values);
    DoubleUnaryOperator along =
        trial -> {
          values.put(parameter.name(), trial);
          return function.applyAsDouble(moved);
        };
    double slope = Calculus.slope(along, value, step);
    // A step that goes by the error may be far too long, as under separation, so shorter ones must
    // bear it out.
    for (int count = 0;
        count < MOST_SHORTENINGS && value != 0 && step > 1e-4 * Math.abs(value);
        count++) {
      step /= 10;
      double finer = Calculus.slope(along, value, step);
      if (slope != 0 && Math.abs(finer - slope) <= 1e-3 * Math.abs(slope)) {
        break;
      }
      slope = finer == 0 ? slope : finer;
    }
    values.put(parameter.name(), value);
    return slope;
  }
}
