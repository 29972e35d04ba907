package io.tacfit.core.inference;

import io.tacfit.core.Fit;
import io.tacfit.core.InputException;
import io.tacfit.core.Parameter;
import io.tacfit.core.internal.fit.FittedCurve;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.numeric.Distributions;
import java.util.List;

/**
 * Confidence intervals for all parameters of a fit.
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

  private Intervals(SolvedFit fit, String method, double level, Interval[] intervals) {
    this.fit = fit;
    this.method = method;
    this.level = level;
    this.intervals = List.of(intervals);
  }

  /** Returns the estimates plus and minus a multiple of their standard errors. */
  public static Intervals wald(Fit fit, double level) {
    SolvedFit solved = SolvedFit.from(fit);
    double multiple = criticalValue(solved.curve(), level);
    Interval[] intervals = new Interval[solved.curve().parameters().size()];
    for (int p = 0; p < intervals.length; p++) {
      Parameter parameter = solved.curve().parameters().get(p);
      Constraint constraint = solved.problem().objective().constraint(p);
      double reach = multiple * parameter.stdError();
      intervals[p] =
          new Interval(
              constraint.clamp(parameter.estimate() - reach),
              constraint.clamp(parameter.estimate() + reach));
    }
    return new Intervals(solved, "wald", level, intervals);
  }

  /**
   * Returns the values that a t test on the refitted sum of squares does not reject, as R's confint
   * does. They hold up better than Wald's where the model is far from linear.
   */
  public static Intervals profile(Fit fit, double level) {
    SolvedFit solved = SolvedFit.from(fit);
    return new Intervals(
        solved, "profile", level, ProfileLimits.of(solved, criticalValue(solved.curve(), level)));
  }

  /**
   * Returns percentiles of 999 refits to resampled residuals. The same seed gives the same limits,
   * whatever the thread count.
   */
  public static Intervals bootstrap(Fit fit, double level, long seed) {
    SolvedFit solved = SolvedFit.from(fit);
    return new Intervals(
        solved,
        "bootstrap",
        level,
        Bootstrap.limits(solved, level, criticalValue(solved.curve(), level), seed));
  }

  static double criticalValue(FittedCurve curve, double level) {
    if (!(level > 0 && level < 1)) {
      throw new InputException("the level must be between 0 and 1, such as 0.95, not " + level);
    }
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
