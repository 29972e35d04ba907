package io.tacfit.core.internal.fit;

import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;

/** Finds the parameters that have no optimum to stay at. Only those under suspicion are moved. */
final class Runaways {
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

  private static final double[] OUTWARDS = {1.1, 2, 10, 100, 1e4};
  private static final double[] INWARDS = {0.9, 0.5, 0.1, 0.01, 1e-4, 1e-8, 1e-16, 1e-32, 1e-64};

  private final Projection projection;
  private final Objective objective;
  private final FittedCurve curve;
  private final Identification identification;
  private final double[] theta;
  private final double ssr;

  Runaways(Projection projection, FittedCurve curve, Identification identification, double ssr) {
    this.projection = projection;
    this.curve = curve;
    this.identification = identification;
    this.ssr = ssr;
    objective = projection.objective();
    theta = curve.theta();
  }

  /** Returns each parameter's fate, given the weak ones and whether the gradient has vanished. */
  Fate[] find(int[] weak, boolean stationary) {
    Fate[] fates = new Fate[theta.length];
    Arrays.fill(fates, Fate.STAYS);
    int[] suspects =
        Indices.filter(
            objective.freeNonlinear(),
            p ->
                !objective.constraint(p).isAtBound(theta[p])
                    && (identification.redundant[p] || Indices.contains(weak, p)));
    // An infinite slope at the edge can pass for a very precise estimate.
    int[] nearEdge =
        Indices.filter(
            objective.freeNonlinear(),
            p -> !stationary || (error(p) > 0 && error(p) < 1e-7 * Math.abs(theta[p])));
    for (int p : WeakParameters.leastCertain(curve, nearEdge)) {
      fates[p] = isAtEdge(p) ? Fate.EDGE : Fate.STAYS;
    }
    for (int p :
        WeakParameters.leastCertain(
            curve, Indices.filter(suspects, q -> fates[q] == Fate.STAYS && theta[q] != 0))) {
      boolean outwards = isLevel(p, suspects, OUTWARDS);
      fates[p] =
          outwards == isLevel(p, suspects, INWARDS)
              ? Fate.STAYS
              : outwards ? Fate.INFINITY : Fate.ZERO;
    }
    for (int p : objective.freeLinear()) {
      boolean cancelling =
          objective.freeNonlinear().length > 0
              && Math.abs(theta[p]) * identification.norms[p] > 1e3 * projection.responseNorm()
              && !(error(p) < 3 * Math.abs(theta[p]));
      if ((!stationary || suspects.length > 0)
          && theta[p] != 0
          && Math.abs(Math.log10(Math.abs(theta[p]))) > 270) {
        fates[p] = Fate.OVERFLOW;
      } else if (cancelling) {
        fates[p] = Fate.INFINITY;
      }
    }
    return fates;
  }

  private double error(int p) {
    return curve.parameters().get(p).stdError();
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
  private boolean isLevel(int p, int[] suspects, double[] multiples) {
    Profile profile = new Profile(projection, p);
    double[] before = theta;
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
      double[] expected = profile.expected(curve, value - theta[p]);
      Point point =
          profile.settle(
              profile.guess(
                  value,
                  last,
                  together,
                  expected,
                  profile.onward(before, last, value),
                  profile.onwardByRatio(before, last, value)));
      if (!(point.cost() <= ssr * (1 + 1e-7) + 4 * point.noise()) || !point.isFinite()) {
        // Far enough out, overflow, underflow or rounding spoils any fit.
        boolean exhausted = !point.isFinite() || point.solved().length < solved;
        return multiple > 10 || (exhausted && solved > 0);
      }
      before = last;
      last = point.theta();
      solved = point.solved().length;
    }
    return true;
  }
}
