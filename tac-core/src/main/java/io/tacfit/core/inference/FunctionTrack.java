package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.FittedCurve;
import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Relation;
import io.tacfit.core.internal.numeric.Kernels;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.internal.solve.Point;
import java.util.function.Predicate;

/**
 * The track of a function of the parameters. A refit keeps to the function's tangent plane, returns
 * to the function's value, and does so again for as long as that gains.
 */
final class FunctionTrack implements Track {
  private static final int MOST_TANGENTS = 30;
  private static final int MOST_HALVINGS = 4;
  private static final int MOST_CORRECTIONS = 40;

  /** A value is met to this share of its error. */
  private static final double MET = 1e-8;

  private final ParameterFunction function;
  private final FittedCurve curve;
  private final Refits refits;
  private final Quantity wald;

  FunctionTrack(SolvedFit fit, ParameterFunction function, Quantity wald) {
    this.function = function;
    this.wald = wald;
    curve = fit.curve();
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
  public Point refit(double value, double[] before, double[] last, Predicate<Point> doubtful) {
    Point best = restored(last, value);
    double[] theta = best.isFinite() ? best.theta() : last;
    for (int count = 0; count < MOST_TANGENTS; count++) {
      double[] from = theta;
      double[] to = alongTangent(from, value);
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

  private double[] alongTangent(double[] theta, double value) {
    double[] slopes = function.slopes(theta);
    int[] acting = Indices.filter(refits.objective.free(), p -> slopes[p] != 0);
    double[] coefficients = Indices.gather(slopes, acting);
    double sum =
        value
            - function.at(theta)
            + Kernels.SCALAR.dot(coefficients, Indices.gather(theta, acting), acting.length);
    return acting.length == 0 || !Double.isFinite(sum)
        ? theta
        : refits
            .best(refits.objective.related(new Relation(acting, coefficients, sum, sum)), theta)
            .theta();
  }

  /** Moves to the value in the direction that costs least, by secants; not finite if it cannot. */
  private Point restored(double[] theta, double value) {
    double[] slopes = function.slopes(theta);
    double[] direction = direction(slopes);
    double slope = Kernels.SCALAR.dot(slopes, direction, slopes.length);
    double[] point = theta;
    double miss = function.at(point) - value;
    double share = 1;
    for (int count = 0; count < MOST_CORRECTIONS && Double.isFinite(miss / slope); count++) {
      if (Math.abs(miss) <= MET * Math.min(error(), size()) + 1e-13 * Math.abs(value)) {
        return refits.objective.allows(point)
            ? refits.at(point)
            : Point.costing(theta, Double.POSITIVE_INFINITY);
      }
      double step = -share * miss / slope;
      double[] next = point.clone();
      Kernels.SCALAR.axpy(step, direction, next, next.length);
      next = refits.objective.clamped(next);
      double nextMiss = function.at(next) - value;
      share = Math.abs(nextMiss) < Math.abs(miss) ? 1 : share / 2;
      if (share == 1) {
        slope = (nextMiss - miss) / step;
        point = next;
        miss = nextMiss;
      }
    }
    return Point.costing(theta, Double.POSITIVE_INFINITY);
  }

  /** Returns the covariance times the slopes. */
  private double[] direction(double[] slopes) {
    SparseRows factor = curve.covarianceFactor();
    double[] spread = new double[factor.width()];
    for (int p : Indices.filter(refits.objective.free(), q -> slopes[q] != 0)) {
      Kernels.SCALAR.axpy(slopes[p], factor.whole(p, 1), spread, spread.length);
    }
    return Indices.tabulate(slopes.length, p -> factor.dot(p, spread));
  }
}
