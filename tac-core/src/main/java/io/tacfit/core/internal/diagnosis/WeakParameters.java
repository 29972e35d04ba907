package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.curve.Profile;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.solve.Work;

/**
 * Finds the parameters that the data barely determine, by moving each two standard errors and
 * refitting the rest; the SSR should then be up by four variances. A large standard error alone
 * proves nothing: an offset or a phase may well be zero, and correlated parameters can be sound.
 */
final class WeakParameters {
  /**
   * The least certain parameters are probed: so many, or as many as this work pays for at so many
   * iterations each.
   */
  private static final int MOST_PROBED = 12;

  private static final double PROBING_WORK = 1.5e9;
  private static final double ITERATIONS_A_PROBE = 100;

  /**
   * Relative errors: from the first a parameter is probed, and from the second on a log scale too.
   */
  private static final double UNCERTAIN = 0.05;

  private static final double SKEWED = 0.4;

  /** A relative error this much below the noise's share of the response is probed too. */
  private static final double TOO_PRECISE = 1e-6;

  /** From the first, two errors cross zero; from the second, the rise must bear the error out. */
  private static final double CROSSES_ZERO = 0.5;

  private static final double HUGE = 2;
  private static final double ABSURD = 1000;

  /** Rises in variances: what two errors should give, and how far off is weak, odd or belying. */
  private static final double EXPECTED = 4;

  private static final double TOO_LOW = EXPECTED / 4;
  private static final double NEAR = 1.5;
  private static final double FAR = 3 * EXPECTED;

  /** In a*exp(r*year), a inherits a large error from r, and the fit is none the worse for it. */
  private static final double INHERITED = 30;

  private final ExaminedFit fit;
  private final Projection projection;
  private final Objective objective;
  private final Axes axes;

  private final double[] theta;

  private final boolean[] weak;

  WeakParameters(ExaminedFit fit, Projection projection, boolean[] weak) {
    this.fit = fit;
    this.projection = projection;
    objective = projection.objective();
    axes = fit.axes;
    theta = fit.theta;
    this.weak = weak;
  }

  /** Returns no more than a few parameters: those with the largest relative errors. */
  static int[] leastCertain(ExaminedFit fit, Objective objective, int[] parameters) {
    double affordable =
        PROBING_WORK / ITERATIONS_A_PROBE / Work.ofIteration(objective, objective.free().length);
    // With few nonlinear parameters, the refits take few iterations.
    int most =
        (int)
            Math.min(
                MOST_PROBED,
                objective.freeNonlinear().length <= MOST_PROBED ? MOST_PROBED : affordable);
    if (parameters.length <= most) {
      return parameters;
    }
    return Indices.least(
        parameters,
        Indices.tabulate(parameters.length, i -> 1 / fit.relativeError(parameters[i])),
        most);
  }

  /** Marks the weak parameters; of the nonlinear ones it examines only these. */
  void mark(int[] nonlinear) {
    int[] suspects = Indices.filter(nonlinear, this::isSuspect);
    int[] probed = leastCertain(fit, objective, suspects);
    for (int p : suspects) {
      if (Indices.contains(probed, p)) {
        examine(p);
      } else {
        weak[p] = fit.relativeError(p) > HUGE;
      }
    }
    double tolerated =
        (objective.freeNonlinear().length == 0 ? 1 : INHERITED) * projection.responseNorm();
    for (int p : objective.freeLinear()) {
      weak[p] |=
          fit.error(p) > Math.abs(theta[p])
              && fit.error(p) * fit.identification.norms[p] > tolerated;
    }
    for (int p : objective.free()) {
      weak[p] &= !fit.identification.redundant[p];
    }
  }

  private boolean isSuspect(int p) {
    return axes.role(p).isPlace()
        ? fit.relativeError(p) > UNCERTAIN / 2
        : fit.relativeError(p) > UNCERTAIN || isTooPrecise(p);
  }

  /**
   * An error far smaller than the noise could give may belong to a value pressed against a limit,
   * as 0.9999999 is.
   */
  private boolean isTooPrecise(int p) {
    return !axes.role(p).isPlace()
        && fit.relativeError(p) < TOO_PRECISE * Math.sqrt(fit.variance) / projection.responseNorm();
  }

  private void examine(int p) {
    Profile profile = new Profile(projection, p);
    double relative = fit.relativeError(p);
    if (relative > SKEWED
        && !axes.role(p).isPlace()
        && isSoundOnLogScale(profile, p, -2)
        && isSoundOnLogScale(profile, p, 2)) {
      return;
    }
    boolean far = relative > (axes.role(p).isPlace() ? 1 : CROSSES_ZERO);
    double below = probe(profile, p, -2 * fit.error(p), far);
    double above = probe(profile, p, 2 * fit.error(p), far);
    double slack = relative > ABSURD ? NEAR : FAR;
    // A huge error beside a rise that belies it: the slope vanishes here, as at a step or where
    // terms merge.
    boolean degenerate =
        (relative > HUGE || isTooPrecise(p))
            && !(Math.abs(below - EXPECTED) < slack && Math.abs(above - EXPECTED) < slack)
            && !fit.isAtBound(p);
    weak[p] |= below < TOO_LOW || above < TOO_LOW || degenerate;
  }

  /** Likewise b in 1/(1 + b*exp(-r*year)), whose logarithm is as well behaved as r. */
  private boolean isSoundOnLogScale(Profile profile, int p, double errors) {
    double value = theta[p] * Math.exp(errors * fit.error(p) / theta[p]);
    double[] expected = profile.expected(fit.curve, errors * fit.error(p));
    double rise = rise(profile.settle(profile.guess(value, expected)));
    return rise > EXPECTED / 2 && rise < 2 * EXPECTED;
  }

  /** Returns the rise in variances; where a bound is in the way, the expected one. */
  private double probe(Profile profile, int p, double distance, boolean far) {
    if (!objective.bounds(p).allows(theta[p] + distance)) {
      return EXPECTED;
    }
    double[] expected = profile.expected(fit.curve, distance);
    Point point = profile.guess(theta[p] + distance, expected);
    if (rise(point) >= TOO_LOW && (far || rise(point) > FAR || rise(point) < NEAR * TOO_LOW)) {
      point = profile.settle(profile.guess(theta[p] + distance, expected, theta));
    }
    for (int q : objective.freeLinear()) {
      // Expected to grow, it changed sign instead: it went through infinity on the way.
      weak[q] |=
          rise(point) < NEAR * EXPECTED
              && expected[q] / theta[q] > NEAR
              && point.value(q) / theta[q] < 0;
    }
    return rise(point);
  }

  private double rise(Point point) {
    return (point.cost() - fit.ssr) / fit.variance;
  }
}
