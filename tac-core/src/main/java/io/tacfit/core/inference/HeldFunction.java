package io.tacfit.core.inference;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.optimum.Refits;
import io.tacfit.core.internal.solve.Point;
import org.jspecify.annotations.Nullable;

/**
 * Refits with a function of the parameters held at a value. It keeps to the function's tangent
 * plane, returns to the value, and does so again for as long as that gains.
 *
 * @param tolerance how nearly the value must be met
 */
record HeldFunction(Refits refits, ParameterFunction function, double value, double tolerance) {
  private static final int MOST_TANGENTS = 30;
  private static final int MOST_HALVINGS = 4;
  private static final int MOST_CORRECTIONS = 40;
  private static final double LEAST_SHARE = 1e-3;

  /** Returns a point that is not finite if the value cannot be met. */
  Point bestFrom(double[] start) {
    Point best = Point.costing(start, Double.POSITIVE_INFINITY);
    for (int count = 0; count < MOST_TANGENTS; count++) {
      double[] from = best.theta();
      Objective tangent = onTangent(from, value);
      double[] to = tangent == null ? from : refits.best(tangent, from).theta();
      Point reached = withOthersRefitted(restored(to));
      for (int halving = 1;
          halving <= MOST_HALVINGS && !(reached.cost() < best.cost());
          halving++) {
        double share = Math.scalb(1.0, -halving);
        reached = restored(Vectors.towards(from, to, share));
      }
      if (!(reached.cost() < best.cost() * (1 - Point.UNCHANGED))) {
        return reached.cost() < best.cost() ? reached : best;
      }
      best = reached;
    }
    return best;
  }

  /**
   * Where the function is far from linear, the plane leads to another of its values, and the
   * parameters that it does not use have been fitted to that one.
   */
  private Point withOthersRefitted(Point point) {
    double[] theta = point.theta();
    int[] acting = acting(function.slopes(theta));
    if (!point.isFinite() || acting.length < 2 || acting.length == refits.objective.free().length) {
      return point;
    }
    Point refitted = restored(refits.best(refits.objective.holding(acting, theta), theta).theta());
    return refitted.cost() < point.cost() ? refitted : point;
  }

  private int[] acting(double[] slopes) {
    return Indices.filter(refits.objective.free(), p -> slopes[p] != 0);
  }

  /** Returns the fit's problem on the plane where the function has a value, to first order. */
  private @Nullable Objective onTangent(double[] theta, double wanted) {
    double[] slopes = function.slopes(theta);
    int[] acting = acting(slopes);
    double[] coefficients = Indices.gather(slopes, acting);
    double sum =
        wanted
            - function.at(theta)
            + Kernels.SCALAR.dot(coefficients, Indices.gather(theta, acting), acting.length);
    return acting.length == 0 || !Double.isFinite(sum)
        ? null
        : refits.objective.related(new Relation(acting, coefficients, sum, sum));
  }

  /** Moves to the value by Newton's steps within the constraints; not finite if it cannot. */
  private Point restored(double[] theta) {
    double[] point = theta;
    double share = 1;
    for (int count = 0; count < MOST_CORRECTIONS && share >= LEAST_SHARE; count++) {
      double here = function.at(point);
      double miss = Math.abs(here - value);
      if (miss <= tolerance) {
        return refits.at(point);
      }
      Objective tangent = onTangent(point, here + share * (value - here));
      double[] next = tangent == null ? null : new Region(tangent, tangent.free()).nearest(point);
      boolean nearer = next != null && Math.abs(function.at(next) - value) < miss;
      point = next != null && nearer ? next : point;
      share = nearer ? Math.min(1, 2 * share) : share / 4;
    }
    return Point.costing(theta, Double.POSITIVE_INFINITY);
  }
}
