package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.solve.Point;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The track of a function of the parameters. A refit keeps to the function's tangent plane, returns
 * to the function's value, and does so again for as long as that gains.
 */
final class FunctionTrack implements Track {
  private static final int MOST_TANGENTS = 30;
  private static final int MOST_HALVINGS = 4;
  private static final int MOST_CORRECTIONS = 40;
  private static final double LEAST_SHARE = 1e-3;

  /** So many errors away, a function is too steep for its tangents to be followed. */
  private static final double FAR = 30;

  /** A value is met to this share of its error. */
  private static final double MET = 1e-8;

  private final ParameterFunction function;

  private final Refits refits;
  private final Quantity wald;

  FunctionTrack(SolvedFit fit, ParameterFunction function, Quantity wald) {
    this.function = function;
    this.wald = wald;

    refits = new Refits(fit);
  }

  @Override
  public double valueAt(double[] theta) {
    return function.at(theta);
  }

  @Override
  public double error() {
    return wald.stdError();
  }

  @Override
  public double size() {
    return Math.max(Math.max(Math.abs(wald.estimate()), 1e-2 * error()), Double.MIN_NORMAL);
  }

  @Override
  public boolean isSize() {
    return true;
  }

  @Override
  public boolean isBeyondReach(double value) {
    return Math.abs(value - wald.estimate()) > FAR * error();
  }

  @Override
  public Point refit(double value, double[] before, double[] last, Predicate<Point> doubtful) {
    Point best = Point.costing(last, Double.POSITIVE_INFINITY);
    double[] theta = last;
    for (int count = 0; count < MOST_TANGENTS; count++) {
      double[] from = theta;
      Objective tangent = onTangent(from, value);
      double[] to = tangent == null ? from : refits.best(tangent, from).theta();
      Point reached = restored(to, value);
      for (int halving = 1;
          halving <= MOST_HALVINGS && !(reached.cost() < best.cost());
          halving++) {
        double share = Math.scalb(1.0, -halving);
        reached =
            restored(Indices.tabulate(to.length, p -> from[p] + share * (to[p] - from[p])), value);
      }
      if (!(reached.cost() < best.cost() * (1 - Point.UNCHANGED))) {
        return reached.cost() < best.cost() ? reached : best;
      }
      best = reached;
      theta = best.theta();
    }
    return best;
  }

  /** Returns the fit's problem on the plane where the function has the value, to first order. */
  private @Nullable Objective onTangent(double[] theta, double value) {
    double[] slopes = function.slopes(theta);
    int[] acting = Indices.filter(refits.objective.free(), p -> slopes[p] != 0);
    double[] coefficients = Indices.gather(slopes, acting);
    double sum =
        value
            - function.at(theta)
            + Kernels.SCALAR.dot(coefficients, Indices.gather(theta, acting), acting.length);
    return acting.length == 0 || !Double.isFinite(sum)
        ? null
        : refits.objective.related(new Relation(acting, coefficients, sum, sum));
  }

  /** Moves to the value by Newton's steps within the constraints; not finite if it cannot. */
  private Point restored(double[] theta, double value) {
    double[] point = theta;
    double share = 1;
    for (int count = 0; count < MOST_CORRECTIONS; count++) {
      double miss = Math.abs(function.at(point) - value);
      if (miss <= MET * Math.min(error(), size()) + 1e-12 * Math.abs(value)) {
        return refits.at(point);
      }
      double[] from = point;
      Objective tangent = onTangent(from, function.at(from) + share * (value - function.at(from)));
      double[] next = tangent == null ? null : new Region(tangent, tangent.free()).nearest(from);
      boolean nearer = next != null && Math.abs(function.at(next) - value) < miss;
      point = next != null && nearer ? next : from;
      share = nearer ? Math.min(1, 2 * share) : share / 4;
      if (share < LEAST_SHARE) {
        break;
      }
    }
    return Point.costing(theta, Double.POSITIVE_INFINITY);
  }
}
