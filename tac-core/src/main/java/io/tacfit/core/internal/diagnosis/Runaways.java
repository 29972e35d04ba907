package io.tacfit.core.internal.diagnosis;

import io.tacfit.core.internal.auto.AxisMap;
import io.tacfit.core.internal.curve.Identification;
import io.tacfit.core.internal.curve.Jacobian;
import io.tacfit.core.internal.curve.Profile;
import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Hints;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  /** Multiples of a parameter's size, in steps short enough for the others to follow. */
  private static final double[] OUTWARDS = {1.1, 2, 10, 100, 1e4};

  private static final double[] INWARDS = {0.9, 0.5, 0.1, 0.01, 1e-4, 1e-8, 1e-16, 1e-32, 1e-64};

  /** Beyond this multiple, rounding may spoil a fit that is level. */
  private static final double FAR_ENOUGH = 10;

  /** A refit that costs this share more is no worse. */
  private static final double LEVEL = 1e-7;

  /** A relative error below this may come from an infinite slope at an edge. */
  private static final double TOO_PRECISE = 1e-7;

  /** A step that moves the curve by this share of the residuals is too small to matter. */
  private static final double TINY_STEP = 1e-3;

  /**
   * A term this many times the response, whose error is as many times its size, only cancels
   * another.
   */
  private static final double CANCELS = 1e3;

  private static final double UNCERTAIN = 3;

  /**
   * So many parameters are tried at ordinary values, where each must move the curve by this share.
   */
  private static final int MOST_FLAT = 50;

  private static final double FELT = 1e-5;

  /** Draws from a parameter's axis, to learn what sizes are usual for it. */
  private static final int DRAWS = 15;

  private final ExaminedFit fit;
  private final Projection projection;
  private final Objective objective;
  private final Axes axes;

  private final double[] theta;

  private @Nullable AxisMap map;

  Runaways(ExaminedFit fit, Projection projection) {
    this.fit = fit;
    this.projection = projection;
    objective = projection.objective();
    axes = fit.axes;
    theta = fit.theta;
  }

  /** Marks each parameter's fate; of the nonlinear ones it examines only these. */
  void mark(Fate[] fates, int[] nonlinear, boolean[] weak, boolean stationary) {

    int[] suspects =
        Indices.filter(
            nonlinear, p -> !fit.isAtBound(p) && (fit.identification.redundant[p] || weak[p]));
    int[] flat = flatEverywhere(suspects);
    int[] nearEdge =
        Indices.filter(
            nonlinear,
            p ->
                !stationary
                    || (fit.error(p) > 0 && fit.error(p) < TOO_PRECISE * Math.abs(theta[p])));
    for (int p : nearEdge) {
      fates[p] = isAtEdge(p) ? Fate.EDGE : Fate.STAYS;
    }
    for (int p :
        WeakParameters.leastCertain(
            fit,
            objective,
            Indices.filter(Indices.without(suspects, flat), q -> fates[q] == Fate.STAYS))) {
      fates[p] = axes.role(p).isPlace() ? fateOfPlace(p, suspects) : fateOfSize(p, suspects);
    }
    for (int p : objective.freeLinear()) {
      boolean cancelling =
          objective.freeNonlinear().length > 0
              && Math.abs(theta[p]) * fit.identification.norms[p]
                  > CANCELS * projection.responseNorm()
              && !(fit.error(p) < UNCERTAIN * Math.abs(theta[p]));
      if ((!stationary || suspects.length > 0) && Hints.isExtreme(theta[p])) {
        fates[p] = Fate.OVERFLOW;
      } else if (cancelling) {
        fates[p] = Fate.INFINITY;
      }
    }
  }

  /**
   * Returns the suspects that others can make up for at ordinary values too, as in {@code k1 + k2}.
   * The fit is no better anywhere along such a direction, whereas one that runs away is redundant
   * only where it has arrived.
   */
  private int[] flatEverywhere(int[] suspects) {
    int[] redundant = Indices.filter(suspects, p -> fit.identification.redundant[p]);
    if (redundant.length == 0 || redundant.length > MOST_FLAT) {
      return new int[0];
    }
    double[] ordinary = theta.clone();
    for (int p : redundant) {
      ordinary[p] = draws(p, !axes.role(p).isPlace())[DRAWS / 2 - 1 + p % 3];
    }
    Point there = fit.projection.at(objective.clamped(ordinary));
    if (!there.isFinite()
        || fit.projection.passes().factor(there.theta(), objective.free()) == null) {
      return new int[0];
    }
    Identification generic = new Identification(new Jacobian(fit.projection, there.theta()));
    return Indices.filter(
        redundant,
        p ->
            generic.redundant[p]
                && generic.norms[p] * axes.yardstick(p, there.theta())
                    > FELT * projection.responseNorm());
  }

  /**
   * Zero means nothing to a place. It runs away if it is outside the data, and may go on from them
   * but not back.
   */
  private Fate fateOfPlace(int p, int[] suspects) {
    double[] usual = draws(p, false);
    double middle = usual[DRAWS / 2];
    boolean outside = Math.abs(theta[p] - middle) > axes.yardstick(p, theta) / 2;
    return axes.role(p) == Axes.Role.LOCATION
            && outside
            && isLevel(p, middle, suspects, OUTWARDS)
            && !isLevel(p, middle, suspects, INWARDS)
        ? Fate.INFINITY
        : Fate.STAYS;
  }

  /**
   * A tiny value is level for many multiples without going anywhere, and a plateau may happen to
   * include zero. So a way counts only if the value lies on that side of the usual sizes.
   */
  private Fate fateOfSize(int p, int[] suspects) {
    if (theta[p] == 0) {
      return Fate.STAYS;
    }
    boolean outwards = isLevel(p, 0, suspects, OUTWARDS);
    boolean inwards = isLevel(p, 0, suspects, INWARDS);
    if (outwards == inwards) {
      return Fate.STAYS;
    }
    double[] usual = draws(p, true);
    double size = Math.abs(theta[p]);
    if (outwards) {
      return size >= usual[DRAWS / 4] ? Fate.INFINITY : Fate.STAYS;
    }
    return size <= usual[DRAWS - 1 - DRAWS / 4]
            && (axes.role(p) != Axes.Role.OFFSET || size <= usual[0])
        ? Fate.ZERO
        : Fate.STAYS;
  }

  private double[] draws(int p, boolean sizes) {
    AxisMap known = map == null ? new AxisMap(objective) : map;
    map = known;
    return IntStream.range(0, DRAWS)
        .mapToDouble(i -> known.place(theta, new int[] {p}, new double[] {(i + 0.5) / DRAWS})[p])
        .map(value -> sizes ? Math.abs(value) : value)
        .sorted()
        .toArray();
  }

  /** Returns whether a step too small to matter otherwise makes the model undefined. */
  private boolean isAtEdge(int p) {
    double step =
        Math.min(
            TINY_STEP * Math.sqrt(fit.ssr) / fit.identification.norms[p] + 1e4 * Math.ulp(theta[p]),
            2 * axes.yardstick(p, theta));
    // On a plateau no step matters, so a long one counts only from a value that is tiny for its
    // kind.
    if (step > TINY_STEP * axes.yardstick(p, theta)
        && (axes.role(p).isPlace() || Math.abs(theta[p]) >= draws(p, true)[0])) {
      step = TINY_STEP * axes.yardstick(p, theta);
    }
    double[] moved = theta.clone();
    for (int side = -1; side <= 1; side += 2) {
      moved[p] = theta[p] + side * step;
      if (objective.bounds(p).allows(moved[p])
          && Arrays.stream(projection.passes().fitted(moved)).anyMatch(Double::isNaN)) {
        return true;
      }
    }
    return false;
  }

  private boolean isNoWorse(Point point) {
    return point.isFinite() && point.cost() <= fit.ssr * (1 + LEVEL) + 4 * point.noise();
  }

  /**
   * Returns whether the fit is no worse at each of these multiples of a parameter's distance from
   * an origin.
   */
  private boolean isLevel(int p, double origin, int[] suspects, double[] multiples) {
    Profile profile = new Profile(projection, p);
    double[] before = theta;
    double[] last = theta;
    int solved = 0;
    for (double multiple : multiples) {
      double value = origin + multiple * (theta[p] - origin);
      if (!objective.bounds(p).allows(value)) {
        return false;
      }
      double[] together = last.clone();
      for (int q : suspects) {
        together[q] *= (value - origin) / (last[p] - origin);
      }
      double[] expected = profile.expected(fit.curve, value - theta[p]);
      Point point =
          profile.reach(
              this::isNoWorse,
              value,
              profile.onwardByRatio(before, last, value),
              last,
              together,
              expected,
              profile.onward(before, last, value));
      if (!isNoWorse(point)) {
        // Far enough out, overflow, underflow or rounding spoils any fit.
        boolean exhausted = !point.isFinite() || point.solved().length < solved;
        return multiple > FAR_ENOUGH || (exhausted && solved > 0);
      }
      before = last;
      last = point.theta();
      solved = point.solved().length;
    }
    return true;
  }
}
