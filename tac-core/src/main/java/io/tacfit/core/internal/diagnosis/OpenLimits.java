package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.curve.Profile;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.solve.Point;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameters whose profile levels off before it reaches the height of a 95% interval, so
 * that the data set no limit on their size. It refits by the cost that the fit minimised, of which
 * a standard error sees only the bottom.
 */
final class OpenLimits {
  /** In standard errors. */
  private static final double CRITICAL = 1.96;

  /**
   * A profile such as {@code (1 - 1/x)^2}, of an estimate's reciprocal, is open once the interval
   * reaches as far as the estimate. This share of that is suspect.
   */
  private static final double SUSPECT = 0.75;

  /** With so large a relative error, a value is at zero, and has no side to run off to. */
  private static final double AT_ZERO = 100;

  /** Multiples of the estimate, in steps short enough for the others to follow. */
  private static final double[] OUTWARDS = {2, 4, 10, 100, 1e4};

  private OpenLimits() {}

  /** Marks those among some parameters as weak. */
  static void mark(ExaminedFit fit, @Nullable Refits refits, int[] parameters, boolean[] weak) {
    int[] uncertain =
        Indices.filter(
            parameters,
            p ->
                !weak[p]
                    && !fit.axes.role(p).isPlace()
                    && fit.error(p) < AT_ZERO * Math.abs(fit.theta[p])
                    && fit.error(p) > SUSPECT / CRITICAL * Math.abs(fit.theta[p]));
    for (int p : WeakParameters.leastCertain(fit, fit.objective, uncertain)) {
      weak[p] = isOpen(fit, refits, p);
    }
  }

  private static boolean isOpen(ExaminedFit fit, @Nullable Refits refits, int p) {
    double height =
        (refits == null ? fit.ssr : refits.at(fit.theta).cost())
            + CRITICAL * CRITICAL * fit.variance;
    Profile profile = new Profile(fit.forProbing(), p);
    // A value near zero is far from infinity for any multiple of itself.
    double unit = Math.copySign(Math.max(Math.abs(fit.theta[p]), fit.error(p)), fit.theta[p]);
    double[] before = fit.theta;
    double[] last = fit.theta;
    for (double multiple : OUTWARDS) {
      double value = multiple * unit;
      if (!fit.objective.bounds(p).allows(value)) {
        return false;
      }
      double[] onward = profile.onwardByRatio(before, last, value);
      Point point =
          profile.reach(
              reached -> reached.cost() < height,
              value,
              onward,
              last,
              profile.expected(fit.curve, value - fit.theta[p]),
              profile.onward(before, last, value));
      if (refits != null) {
        point =
            refits.nearlyBest(
                refits.objective.holding(new int[] {p}, point.theta()), point.theta());
      }
      if (!(point.cost() < height)) {
        return false;
      }
      before = last;
      last = point.theta();
    }
    return true;
  }
}
