package io.tacfit.prove;

import io.tacfit.core.internal.model.Sample;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.prove.arithmetic.Range;
import java.util.Arrays;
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

  /** Residuals that are this share of the response are its rounding. */
  private static final double EXACT = 1e-12;

  /** They must also be this share of its spread, or within its last few bits. */
  private static final double EXACT_IN_SPREAD = 1e-9;

  private static final double LAST_BITS = 0x1p-48;

  /** Returns whether the residuals are only rounding, and not dwarfed by an offset or a weight. */
  boolean isExact(Projection projection) {
    Sample sample = projection.objective().sample();
    if (!(ssr <= EXACT * EXACT * sample.squares())) {
      return false;
    }
    double[] response = sample.response();
    Range span = Arrays.stream(response).mapToObj(Range::of).reduce(Range.NONE, Range::hull);
    double rounding = Math.max(EXACT_IN_SPREAD * span.width(), LAST_BITS * span.magnitude());
    double[] fitted = projection.passes().fitted(theta);
    return !Indices.any(fitted.length, row -> Math.abs(response[row] - fitted[row]) > rounding);
  }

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
