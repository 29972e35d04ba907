package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Projected;

/**
 * Tells a point on a plateau or in an endless valley from an optimum that the data hold in place.
 */
public final class Plateaus {
  /** A parameter whose error is this many times its yardstick is not held by the data. */
  private static final double UNBOUNDED_ERROR = 30;

  private Plateaus() {}

  /** Returns whether a point lies on one, or in such a valley. */
  public static boolean contain(Projection projection, Axes axes, Point point) {
    Objective objective = projection.objective();
    int[] moving =
        Indices.filter(
            objective.freeNonlinear(), p -> !objective.bounds(p).isAtBound(point.value(p)));
    double[] theta = point.theta();
    Projected slopes = projection.slopes(point, moving);
    if (slopes == null) {
      return true;
    }
    double[] errors = slopes.unitErrors();
    double sigma =
        Math.sqrt(point.cost() / Math.max(1, objective.rows() - objective.free().length));
    return Indices.any(
        moving.length,
        j -> !(sigma * errors[j] < UNBOUNDED_ERROR * axes.yardstick(moving[j], theta)));
  }
}
