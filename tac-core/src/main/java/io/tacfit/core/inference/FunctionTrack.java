package io.tacfit.core.inference;

import io.tacfit.core.Curve;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.solve.Point;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The track of a function of the parameters. */
final class FunctionTrack implements Track {
  /** So many errors away, a function is too steep for its tangents to be followed. */
  private static final double FAR = 30;

  /** A value is met to this share of its error. */
  private static final double MET = 1e-8;

  /**
   * A function of the parameters by name.
   *
   * @param equation for each of its values, another function that is zero where it has that value;
   *     or null
   */
  record Subject(
      ToDoubleFunction<Map<String, Double>> function,
      @Nullable DoubleFunction<ToDoubleFunction<Map<String, Double>>> equation) {}

  private final Curve curve;
  private final Subject subject;
  private final ParameterFunction function;
  private final Refits refits;
  private final Quantity wald;
  private final boolean separated;

  FunctionTrack(SolvedFit fit, Subject subject, Quantity wald) {
    this.subject = subject;
    this.wald = wald;
    curve = fit.curve();
    function = new ParameterFunction(curve, subject.function());
    refits = fit.refits();
    separated = fit.warnings().stream().anyMatch(warning -> warning.code().equals("separated"));
  }

  @Override
  public double valueAt(double[] theta) {
    return function.at(theta);
  }

  @Override
  public double error() {
    // Under separation the standard error is billions of times too large to be a yardstick.
    return separated
        ? Math.min(wald.stdError(), Math.max(Math.abs(wald.estimate()), 1e-9 * wald.stdError()))
        : wald.stdError();
  }

  @Override
  public double size() {
    return Math.max(
        Math.max(Math.abs(wald.estimate()), error() > 0 ? 1e-2 * error() : 0), Double.MIN_NORMAL);
  }

  @Override
  public boolean isSize() {
    return true;
  }

  private double unit() {
    return error() > 0 ? error() : size();
  }

  @Override
  public boolean isBeyondReach(double value) {
    return Math.abs(value - wald.estimate()) > FAR * unit();
  }

  @Override
  public Point refit(double value, double[] before, double[] start, Predicate<Point> doubtful) {
    double tolerance = MET * Math.min(unit(), size()) + 1e-12 * Math.abs(value);
    Point point = new HeldFunction(refits, function, value, tolerance).bestFrom(start);
    if (subject.equation() == null || !doubtful.test(point)) {
      return point;
    }
    ToDoubleFunction<Map<String, Double>> equation = subject.equation().apply(value);
    double error = Quantity.derive(curve, equation, 0.5).stdError();
    Point other =
        new HeldFunction(
                refits,
                new ParameterFunction(curve, equation),
                0,
                MET * (separated ? Math.min(error, 1) : error))
            .bestFrom(start);
    return other.cost() < point.cost() ? other : point;
  }
}
