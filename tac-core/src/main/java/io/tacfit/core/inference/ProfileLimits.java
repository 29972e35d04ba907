package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Parallel;
import io.tacfit.core.internal.solve.Point;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Walks one quantity away from its estimate until the refitted sum of squares reaches a height. */
final class ProfileLimits {
  private static final int MOST_STEPS = 150;

  /** A profile still below the height this many first steps away is taken never to close. */
  private static final double OPEN = 1e7;

  /**
   * So is one that has changed by less than this share of the height while the distance grew by
   * this factor.
   */
  private static final double FLAT = 1e-3;

  private static final double PLATEAU = 100;

  /** The first step, as a share of the Wald reach, and the growth of those after it. */
  private static final double FIRST_STEP = 0.6;

  private static final double GROWTH = 1.6;

  /** A size is halved at most so often on its way to zero before the walk crosses it. */
  private static final int HALVINGS = 10;

  /** A profile that ends in a jump from below this share of the height has not reached it. */
  private static final double UNREACHED = 0.99;

  private final Track track;
  private final Objective objective;
  private final Bounds bounds;
  private final double estimate;
  private final double ssr;
  private final double height;

  /** The furthest value known to be below the height, its point, and the point before. */
  private double reached;

  private double[] inside;
  private double[] beforeInside;

  private ProfileLimits(SolvedFit fit, Track track, double critical) {
    this.track = track;
    objective = fit.optimum().objective();
    bounds = track.bounds();
    inside = fit.optimum().theta();
    beforeInside = inside;
    estimate = track.valueAt(inside);
    reached = estimate;
    ssr = fit.optimum().cost();
    height = critical * fit.errorScale();
  }

  static Interval along(Track track, SolvedFit fit, double critical) {
    return new Interval(
        new ProfileLimits(fit, track, critical).limit(-critical),
        new ProfileLimits(fit, track, critical).limit(critical));
  }

  static Interval[] of(SolvedFit fit, IntToDoubleFunction critical) {
    Objective objective = fit.optimum().objective();
    int[] free = objective.free();
    double[] criticals = Indices.tabulate(free.length, i -> critical.applyAsDouble(free[i]));
    int[] known = Indices.where(free.length, i -> !Double.isNaN(criticals[i]));
    // Each limit is a task, because one that never closes can cost more than all the others.
    double[] limits = new double[2 * known.length];
    Execution.Tally tally = objective.execution().tally("profiling", limits.length);
    Parallel.forEach(
        limits.length,
        objective.execution().threads(),
        (worker, task) -> {
          int i = known[task / 2];
          limits[task] =
              new ProfileLimits(fit, new ParameterTrack(fit, free[i]), criticals[i])
                  .limit(task % 2 == 0 ? -criticals[i] : criticals[i]);
          tally.step();
        });
    Interval[] intervals = new Interval[objective.parameterCount()];
    Arrays.fill(intervals, Interval.NONE);
    for (int k = 0; k < known.length; k++) {
      intervals[free[known[k]]] = new Interval(limits[2 * k], limits[2 * k + 1]);
    }
    return intervals;
  }

  /** Returns the limit on the side that the signed critical value points to. */
  private double limit(double critical) {
    double error = track.error();
    if (Double.isNaN(error) && height == 0) {
      return Double.NaN;
    }
    double size = track.size();
    double reach = critical * (error >= 0 ? error : size);
    if (Math.abs(reach) <= 1e-9 * size && error >= 0) {
      return bounds.clamp(estimate + reach);
    }
    // A first step beyond the parameter's own size could jump a pole, unless it is linear.
    double cap = Math.max(0.5 * size, track.isLinear() ? 0.01 * Math.abs(reach) : 0);
    double step = Math.copySign(Math.min(FIRST_STEP * Math.abs(reach), cap), critical);
    double lastShare = 0;
    boolean level = false;
    double plateau = 0;
    double plateauFrom = estimate;
    for (int count = 0; count < MOST_STEPS; count++) {
      double from = reached;
      if (from == (critical < 0 ? bounds.lower() : bounds.upper())) {
        return from;
      }
      if (Math.abs(from - estimate)
          > OPEN * Math.max(size, Math.min(Math.abs(reach), 1e3 * size))) {
        break;
      }
      double value = bounds.clamp(notPastZero(from, step));
      Point point = refit(value);
      if (share(point) < 1) {
        level = Math.abs(share(point) - lastShare) < 1 - UNREACHED;
        lastShare = share(point);
        if (!(Math.abs(lastShare - plateau) < FLAT)) {
          plateau = lastShare;
          plateauFrom = value;
        }
        if (error > 0
            && plateau > FLAT
            && Math.abs(value - estimate)
                > PLATEAU * Math.max(Math.abs(plateauFrom - estimate), Math.abs(reach))) {
          break;
        }
        advance(value, point);
        step = GROWTH * (value - from);
      } else {
        double limit = close(value, share(point));
        if (level && !Double.isNaN(limit) && isExhausted()) {
          break;
        }
        if (Double.isInfinite(limit)
            || (!Double.isNaN(limit) && !resumesPastCorner(limit, critical))) {
          return limit;
        }
        step = (value - from) / 2;
      }
    }
    return bounds.clamp(critical * Double.POSITIVE_INFINITY);
  }

  /**
   * The sum of squares may rise towards a size of zero and fall again beyond it, on another branch.
   * A long step would land there and miss the limit, so zero is approached by halves.
   */
  private double notPastZero(double from, double step) {

    boolean near =
        from * estimate <= 0 || Math.abs(from) < Math.scalb(Math.abs(estimate), -HALVINGS);
    return track.isSize() && !near && step / from < -0.5 ? from / 2 : from + step;
  }

  /** A corner's profile is jagged: beyond the next rows it may be below the height again. */
  private boolean resumesPastCorner(double limit, double direction) {
    for (double value : track.nudges(inside, limit)) {
      if ((value - limit) * direction > 0 && bounds.allows(value)) {
        Point point = refit(value);
        if (share(point) < 1) {
          advance(value, point);
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Narrows down the crossing before a value beyond the height. Returns NaN if, approached in small
   * steps, that value is below the height after all: the long step had merely lost the valley.
   */
  private double close(double beyond, double beyondShare) {
    double outer = beyond;
    double outerShare = beyondShare;
    double innerShare = share(refit(reached));
    for (int count = 0; count < 80; count++) {
      double inner = reached;
      double fraction =
          count % 3 < 2 && outerShare < 3 ? (1 - innerShare) / (outerShare - innerShare) : 0.5;
      double value = inner + fraction * (outer - inner);
      Point point = refit(value);
      if (Math.abs(share(point) - 1) < 1e-6) {
        return value;
      }
      if (Math.abs(outer - inner) <= 1e-7 * Math.abs(inner - estimate)
          || value == inner
          || value == outer) {
        break;
      }
      if (share(point) < 1) {
        advance(value, point);
        innerShare = share(point);
      } else {
        outer = value;
        outerShare = share(point);
      }
    }
    Point across = refit(outer);
    if (share(across) < 1) {
      advance(outer, across);
      return Double.NaN;
    }
    boolean exhausted = innerShare < UNREACHED && (track.isBeyondReach(reached) || isExhausted());
    return exhausted ? bounds.clamp((outer - estimate) * Double.POSITIVE_INFINITY) : reached;
  }

  /** A sudden rise where something overflows, or cancels, is arithmetic and not evidence. */
  private boolean isExhausted() {
    Point last = refit(reached);
    return objective.model().hints().isNearOverflow(inside, objective.sample())
        || (last.isFinite() && last.noise() > (1 - UNREACHED) * height * height);
  }

  private void advance(double value, Point point) {
    reached = value;
    beforeInside = inside;
    inside = point.theta();
  }

  private Point refit(double value) {
    // Only a point that seems to lie beyond the height can do harm by being a mere local optimum.
    return track.refit(value, beforeInside, inside, point -> share(point) >= UNREACHED);
  }

  /** Returns the profile t value as a share of the critical one; it is nearly linear. */
  private double share(Point point) {
    return point.isFinite()
        ? Math.sqrt(Math.max(0, point.cost() - point.noise() - ssr)) / height
        : Double.POSITIVE_INFINITY;
  }
}
