package io.tacfit.core.internal.fit;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;

/**
 * Tests parameters by moving them and refitting the rest. A large standard error alone proves
 * nothing: an offset or a phase may well be zero, and correlated parameters can be well determined.
 */
final class Probes {
  /** Where a parameter is headed. */
  enum Fate {
    STAYS(""),
    INFINITY("runs towards infinity"),
    ZERO("runs towards zero"),
    EDGE("is at the edge of where the formula is defined"),
    OVERFLOW("is at the limit of floating-point numbers");

    final String words;

    Fate(String words) {
      this.words = words;
    }
  }

  /** Only so many of the least certain parameters are probed, to keep large models quick. */
  private static final int MOST_PROBED = 12;

  private final Projection projection;
  private final Objective objective;
  private final FittedCurve curve;
  private final Identification identification;
  private final double[] theta;
  private final double ssr;
  private final double variance;
  private final boolean stationary;
  private final boolean exact;

  Probes(
      Projection projection,
      FittedCurve curve,
      Identification identification,
      double ssr,
      double variance,
      boolean stationary) {
    this.projection = projection;
    this.curve = curve;
    this.identification = identification;
    this.ssr = ssr;
    this.variance = variance;
    objective = projection.objective();
    theta = curve.theta();
    exact = Math.sqrt(ssr) <= 1e-11 * projection.responseNorm();
    this.stationary = stationary || exact;
  }

  private double error(int p) {
    return curve.parameters().get(p).stdError();
  }

  /** Returns the parameters that the data barely determine. */
  int[] weak() {
    boolean[] weak = new boolean[theta.length];
    int[] loose =
        Indices.filter(objective.freeNonlinear(), p -> error(p) > 0.05 * Math.abs(theta[p]));
    for (int p : exact ? new int[0] : leastCertain(loose)) {
      Profile profile = new Profile(projection, p);
      probe(profile, p, -2 * error(p), weak);
      probe(profile, p, 2 * error(p), weak);
    }
    // In a*exp(r*year), a inherits a large error from r, and the fit is none the worse for it.
    double tolerated = (objective.freeNonlinear().length == 0 ? 1 : 30) * projection.responseNorm();
    for (int p : objective.freeLinear()) {
      weak[p] |= error(p) > Math.abs(theta[p]) && error(p) * identification.norms[p] > tolerated;
    }
    return Indices.filter(objective.free(), p -> weak[p] && !identification.redundant[p]);
  }

  /** Two standard errors away the SSR should be up by four variances; under one is too flat. */
  private void probe(Profile profile, int p, double distance, boolean[] weak) {
    if (!objective.constraint(p).allows(theta[p] + distance)) {
      return;
    }
    double[] expected = profile.expected(curve, distance);
    Point point = profile.guess(theta[p] + distance, expected);
    double rise = (point.cost() - ssr) / variance;
    if (rise > 12 || (rise >= 1 && rise < 1.5)) {
      point = profile.settle(profile.guess(theta[p] + distance, expected, theta));
      rise = (point.cost() - ssr) / variance;
    }
    weak[p] |= rise < 1;
    for (int q : objective.freeLinear()) {
      // Expected to grow, it changed sign instead: it went through infinity on the way.
      weak[q] |= rise < 6 && expected[q] / theta[q] > 1.5 && point.value(q) / theta[q] < 0;
    }
  }

  private int[] leastCertain(int[] parameters) {
    if (parameters.length <= MOST_PROBED) {
      return parameters;
    }
    int[] order =
        Indices.order(
            Indices.tabulate(
                parameters.length, i -> Math.abs(theta[parameters[i]]) / error(parameters[i])));
    return Arrays.stream(order).limit(MOST_PROBED).map(i -> parameters[i]).toArray();
  }

  /** Returns each parameter's fate. Only those already under suspicion are moved. */
  Fate[] fates(int[] weak) {
    Fate[] fates = new Fate[theta.length];
    Arrays.fill(fates, Fate.STAYS);
    int[] suspects =
        Indices.filter(
            objective.freeNonlinear(),
            p ->
                !objective.constraint(p).isAtBound(theta[p])
                    && (identification.redundant[p] || Indices.contains(weak, p)));
    for (int p : leastCertain(stationary ? suspects : objective.freeNonlinear())) {
      if (!stationary && isAtEdge(p)) {
        fates[p] = Fate.EDGE;
      } else if (Indices.contains(suspects, p) && theta[p] != 0) {
        boolean outwards = isLevel(p, suspects, 1.1, 2, 10, 100, 1e4);
        boolean inwards = isLevel(p, suspects, 0.9, 0.5, 0.1, 0.01, 1e-4);
        fates[p] = outwards == inwards ? Fate.STAYS : outwards ? Fate.INFINITY : Fate.ZERO;
      }
    }
    for (int p : objective.freeLinear()) {
      double norm = identification.norms[p];
      boolean cancelling =
          objective.freeNonlinear().length > 0
              && Math.abs(theta[p]) * norm > 1e3 * projection.responseNorm()
              && !(error(p) < 3 * Math.abs(theta[p]));
      if (!stationary && theta[p] != 0 && Math.abs(Math.log10(Math.abs(theta[p]))) > 270) {
        fates[p] = Fate.OVERFLOW;
      } else if (cancelling) {
        fates[p] = Fate.INFINITY;
      }
    }
    return fates;
  }

  /** Returns whether a step too small to matter otherwise makes the model undefined. */
  private boolean isAtEdge(int p) {
    double step = 1e-3 * Math.sqrt(ssr) / identification.norms[p];
    double[] moved = theta.clone();
    for (int side = -1; side <= 1; side += 2) {
      moved[p] =
          theta[p] + side * Math.min(step + 1e-12 * Math.abs(theta[p]), 2 * Math.abs(theta[p]));
      if (objective.constraint(p).allows(moved[p])
          && Arrays.stream(projection.passes().fitted(moved)).anyMatch(Double::isNaN)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the fit is no worse with a parameter at each of these multiples of itself. */
  private boolean isLevel(int p, int[] suspects, double... multiples) {
    Profile profile = new Profile(projection, p);
    double[] last = theta;
    int solved = 0;
    for (double multiple : multiples) {
      double value = multiple * theta[p];
      if (!objective.constraint(p).allows(value)) {
        return false;
      }
      double[] together = last.clone();
      for (int q : suspects) {
        together[q] *= value / last[p];
      }
      Point point =
          profile.settle(
              profile.guess(value, last, together, profile.expected(curve, value - theta[p])));
      if (!(point.cost() <= ssr * (1 + 1e-7) + 4 * point.noise())) {
        // Far enough out, overflow, underflow or rounding spoils any fit.
        boolean exhausted = !point.isFinite() || point.solved().length < solved;
        return multiple > 10 || (exhausted && solved > 0);
      }
      last = point.theta();
      solved = point.solved().length;
    }
    return true;
  }
}
