package io.tacfit.core.internal.curve;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.SparseRows;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.function.Predicate;

/** The least sum of squares that can be had with one parameter held. Belongs to one thread. */
public final class Profile {
  /** Each refit starts near its optimum, but may lie in a long valley. */
  private static final int ITERATIONS = 60;

  private final Objective objective;
  private final Projection projection;
  private final int parameter;
  private final int[] others;

  public Profile(Projection whole, int parameter) {
    this.parameter = parameter;
    objective = whole.objective();
    projection = whole.holding(parameter);
    others = Indices.without(objective.freeNonlinear(), parameter);
  }

  /** Returns where the covariance expects all parameters when this one moves by a distance. */
  public double[] expected(FittedCurve curve, double distance) {
    double[] theta = curve.theta();
    SparseRows factor = curve.covarianceFactor();
    double error = Vectors.length(factor.values(parameter));
    double[] unit = factor.whole(parameter, error);
    for (int p : objective.free()) {
      double slope = factor.dot(p, unit);
      theta[p] += Double.isFinite(slope) ? slope * (distance / error) : 0;
    }
    return theta;
  }

  /** Returns where the line through two points of the profile leads, at a value. */
  public double[] onward(double[] before, double[] last, double value) {
    double ahead = (value - last[parameter]) / (last[parameter] - before[parameter]);
    return Indices.tabulate(
        last.length, p -> last[p] == before[p] ? last[p] : last[p] + ahead * (last[p] - before[p]));
  }

  /** The same on logarithmic scales, which follows a product that has to stay constant. */
  public double[] onwardByRatio(double[] before, double[] last, double value) {
    double ahead =
        Math.log(value / last[parameter]) / Math.log(last[parameter] / before[parameter]);
    return Indices.tabulate(
        last.length,
        p -> last[p] == before[p] ? last[p] : last[p] * Math.pow(last[p] / before[p], ahead));
  }

  /** Returns the best of some guesses, with the parameter at a value and the linear ones solved. */
  public Point guess(double value, double[]... guesses) {
    Point best = at(value, guesses[0]);
    for (int i = 1; i < guesses.length; i++) {
      Point point = at(value, guesses[i]);
      best = point.cost() < best.cost() ? point : best;
    }
    return best;
  }

  /**
   * Returns the first of some guesses that is good enough, or else the best of them once settled.
   */
  public Point reach(Predicate<Point> enough, double value, double[]... guesses) {
    Point best = at(value, guesses[0]);
    for (int i = 1; i < guesses.length && !enough.test(best); i++) {
      Point point = at(value, guesses[i]);
      best = point.cost() < best.cost() ? point : best;
    }
    return enough.test(best) ? best : settle(best);
  }

  private Point at(double value, double[] guess) {
    double[] theta = guess.clone();
    for (int p : others) {
      theta[p] = objective.bounds(p).clamp(theta[p]);
    }
    theta[parameter] = value;
    return projection.at(theta);
  }

  /** Moves the other parameters' corners past nearby rows for as long as that gains. */
  public Point pastCorners(Point start, Axes axes) {
    Point best = start;
    for (Point before = null;
        before == null || best.cost() < before.cost() * (1 - Point.UNCHANGED); ) {
      before = best;
      for (int p : others) {
        double[] theta = best.theta();
        for (double value : axes.nudges(p, theta)) {
          theta[p] = value;
          Point reached = settle(at(theta[parameter], theta));
          best = reached.cost() < best.cost() ? reached : best;
        }
      }
    }
    return best;
  }

  /** Takes the other nonlinear parameters downhill from a guess. */
  public Point settle(Point guess) {
    return others.length == 0
        ? guess
        : Descent.run(
                projection, others, guess, Descent.Goal.rough(ITERATIONS, Double.POSITIVE_INFINITY))
            .point();
  }
}
