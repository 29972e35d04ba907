package io.tacfit.prove;

import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import org.jspecify.annotations.Nullable;

/**
 * The best fit that is known.
 *
 * @param theta its point, which is not modified
 * @param gap the share of its sum of squares by which a better one may be overlooked
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Incumbent(double[] theta, double ssr, double gap) {
  /** A fit replaces it only if it is better by this share of the gap; a twin must not. */
  private static final double WORTH_TAKING = 0.1;

  /** Returns the least sum of squares that is of no interest. */
  double enough() {
    return ssr * (1 - gap);
  }

  /** Returns the end of a descent from some nonlinear values, if they give a better fit already. */
  @Nullable Point beatenFrom(double[] start, Projection projection) {
    Point point = projection.at(start);
    return isBeatenBy(point) ? Descent.polish(projection, point, Descent.Goal.FINAL).point() : null;
  }

  boolean isBeatenBy(Point point) {
    return point.cost() < ssr * (1 - WORTH_TAKING * gap);
  }

  /** Returns a better fit, with positive values wherever the other sign gives the same. */
  Incumbent replacedBy(Point found, Projection projection) {
    Point tidy = found;
    for (int p : projection.objective().freeNonlinear()) {
      if (tidy.value(p) < 0 && projection.objective().bounds(p).allows(-tidy.value(p))) {
        Point mirrored = projection.at(Vectors.with(tidy.theta(), p, -tidy.value(p)));
        tidy = mirrored.ties(found, Point.UNCHANGED) ? mirrored : tidy;
      }
    }
    return new Incumbent(tidy.theta(), tidy.ssr(), gap);
  }
}
