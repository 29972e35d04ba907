package io.tacfit.core.inference;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.internal.curve.FittedCurve;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.numeric.Distributions;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Confidence intervals for all parameters of a fit, and by the same method for what follows from
 * them.
 *
 * <pre>{@code
 * Interval k = Intervals.profile(fit, 0.95).get("k");
 * }</pre>
 *
 * <p>Limits keep to the parameters' bounds. The work uses the threads of the fitter that made the
 * fit. Each factory throws {@link InputException} if the level is not between 0 and 1. Immutable
 * and thread-safe.
 */
public final class Intervals {
  private final SolvedFit fit;
  private final String method;
  private final double level;
  private final List<Interval> intervals;

  /** The limits of a function, given those by the delta method. */
  private final BiFunction<FunctionTrack.Subject, Quantity, Interval> limits;

  private Intervals(
      SolvedFit fit,
      String method,
      double level,
      Interval[] intervals,
      BiFunction<FunctionTrack.Subject, Quantity, Interval> limits) {
    this.limits = limits;
    this.fit = fit;
    this.method = method;
    this.level = level;
    this.intervals = List.of(intervals);
  }

  /** Returns the estimates plus and minus a multiple of their standard errors. */
  public static Intervals wald(Fit fit, double level) {
    SolvedFit solved = SolvedFit.from(fit);
    checkLevel(level);
    Interval[] intervals = new Interval[solved.curve().parameters().size()];
    for (int p = 0; p < intervals.length; p++) {
      Parameter parameter = solved.curve().parameters().get(p);
      Bounds bounds = solved.problem().objective().bounds(p);
      double reach =
          solved.curve().criticalValue(level, new int[] {p}, k -> 1, false) * parameter.stdError();
      intervals[p] =
          new Interval(
              bounds.clamp(parameter.estimate() - reach),
              bounds.clamp(parameter.estimate() + reach));
    }
    return new Intervals(solved, "wald", level, intervals, (function, wald) -> wald.interval());
  }

  /**
   * Returns the values that a t test on the refitted sum of squares, or deviance, does not reject,
   * as R's confint does. They hold up better than Wald's where the model is far from linear.
   */
  public static Intervals profile(Fit fit, double level) {
    SolvedFit solved = SolvedFit.from(fit);
    solved.problem().scatter().checkSumsSquares("profile intervals");
    double critical = criticalValue(solved.curve(), level);
    return new Intervals(
        solved,
        "profile",
        level,
        ProfileLimits.of(
            solved, p -> solved.curve().criticalValue(level, new int[] {p}, k -> 1, true)),
        (subject, wald) ->
            Double.isNaN(critical)
                ? Interval.NONE
                : ProfileLimits.along(
                    new FunctionTrack(solved, subject, wald),
                    solved,
                    criticalValue(solved.curve(), level, subject, true)));
  }

  /**
   * Returns percentiles of 999 refits to resampled residuals, or to draws from the family. The same
   * seed gives the same limits, whatever the thread count.
   */
  public static Intervals bootstrap(Fit fit, double level, long seed) {
    SolvedFit solved = SolvedFit.from(fit);
    solved.problem().scatter().checkSumsSquares("the bootstrap");
    double critical = criticalValue(solved.curve(), level);
    double widening = critical / Distributions.criticalValue(level, Double.POSITIVE_INFINITY);
    Interval[] intervals = new Interval[solved.curve().parameters().size()];
    Arrays.fill(intervals, Interval.NONE);
    if (Double.isNaN(widening)) {
      return new Intervals(
          solved, "bootstrap", level, intervals, (function, wald) -> Interval.NONE);
    }
    Bootstrap bootstrap = new Bootstrap(solved, widening, seed);
    for (int p :
        Indices.where(intervals.length, q -> solved.curve().parameters().get(q).stdError() >= 0)) {
      intervals[p] =
          stretched(
              bootstrap.limits(theta -> theta[p], level),
              solved.curve().parameters().get(p).estimate(),
              solved.curve().criticalValue(level, new int[] {p}, k -> 1, false) / critical,
              solved.problem().objective().bounds(p));
    }
    return new Intervals(
        solved,
        "bootstrap",
        level,
        intervals,
        (subject, wald) ->
            wald.stdError() > 0
                ? stretched(
                    bootstrap.limits(
                        new ParameterFunction(solved.curve(), subject.function())::at, level),
                    wald.estimate(),
                    criticalValue(solved.curve(), level, subject, false) / critical,
                    Bounds.NONE)
                : Interval.NONE);
  }

  /**
   * Evaluates a function that is given the parameters' values by name, with limits by this method.
   */
  public Derived derive(String name, ToDoubleFunction<Map<String, Double>> function) {
    Quantity quantity = quantity(new FunctionTrack.Subject(function, null));
    return new Derived(
        method,
        Map.of(name, quantity),
        Double.isFinite(quantity.estimate())
            ? List.of()
            : List.of(
                name
                    + " is "
                    + (Double.isNaN(quantity.estimate()) ? "undefined" : "infinite")
                    + " at the estimates"));
  }

  /**
   * Finds the predictor's value at which the curve has a height, such as an ED50, with limits by
   * this method. A model that reads labels has one for each of its curves, named as in {@code
   * ED50[treated]}; the height may then name indexed parameters without their level. The notices
   * say if there is no such value, if there are several, or if it lies outside the data.
   *
   * @param height a function of the parameters' values by name
   * @throws InputException unless each curve runs along one predictor
   */
  public Derived invert(String name, ToDoubleFunction<Map<String, Double>> height) {
    Map<String, Quantity> quantities = new LinkedHashMap<>();
    List<String> notices = new ArrayList<>();
    List<String> responses = fit.curve().schema().responses().names();
    if (!fit.problem().data().names().containsAll(responses)
        && fit.problem().scatter().family() == null) {
      notices.add(name + ": the height is taken as a value of " + Words.list(responses));
    }
    for (Inversion curve : Inversion.ofEachCurve(fit, height)) {
      quantities.put(
          name + curve.suffix, quantity(new FunctionTrack.Subject(curve::follow, curve::excessAt)));
      curve.remark().ifPresent(remark -> notices.add(name + curve.suffix + ": " + remark));
    }
    return new Derived(method, quantities, notices);
  }

  private Quantity quantity(FunctionTrack.Subject subject) {
    Quantity wald = Quantity.derive(fit.curve(), subject.function(), level);
    if (!Double.isFinite(wald.estimate())) {
      return new Quantity(wald.estimate(), Double.NaN, Interval.NONE);
    }
    return wald.stdError() == 0 || Double.isInfinite(wald.stdError())
        ? wald
        : new Quantity(wald.estimate(), wald.stdError(), limits.apply(subject, wald));
  }

  /** The refits were widened for the pooled degrees of freedom, and a quantity may have fewer. */
  private static Interval stretched(
      Interval limits, double estimate, double factor, Bounds bounds) {
    return factor == 1
        ? limits
        : new Interval(
            bounds.clamp(estimate + factor * (limits.lower() - estimate)),
            bounds.clamp(estimate + factor * (limits.upper() - estimate)));
  }

  private static double criticalValue(
      FittedCurve curve, double level, FunctionTrack.Subject subject, boolean ofProfile) {
    double[] slopes = new ParameterFunction(curve, subject.function()).slopes(curve.theta());
    return curve.criticalValue(
        level, IntStream.range(0, slopes.length).toArray(), p -> slopes[p], ofProfile);
  }

  static void checkLevel(double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("the level must be between 0 and 1, such as 0.95, not " + level);
    }
  }

  static double criticalValue(FittedCurve curve, double level) {
    checkLevel(level);
    return Distributions.criticalValue(level, curve.noise().degrees());
  }

  /** Returns {@code wald}, {@code profile} or {@code bootstrap}. */
  public String method() {
    return method;
  }

  /** Returns the confidence level. */
  public double level() {
    return level;
  }

  /**
   * Returns one parameter's interval.
   *
   * @throws InputException if there is no such parameter
   */
  public Interval get(String parameter) {
    return intervals.get(fit.indexOf(parameter));
  }
}
