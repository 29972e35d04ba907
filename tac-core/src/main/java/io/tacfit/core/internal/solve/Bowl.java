package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Projected;
import io.tacfit.core.internal.numeric.Vectors;
import java.util.Optional;

/**
 * The surroundings of an optimum, as far as its quadratic model holds. A descent that comes into
 * them would only end there again, so it is spared its last iterations.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Bowl(Point bottom, int[] nonlinear, Projected slopes) {
  /**
   * The rim is where the cost has doubled; within it the model must give the rise to this share.
   */
  private static final double MISMATCH = 0.3;

  /**
   * Returns the bowl of a point at which the gradient vanishes, if it is so narrow that no
   * parameter changes by its yardstick within it. Every term then explains more than all that is
   * left over.
   */
  public static Optional<Bowl> around(Projection projection, Axes axes, Point point) {
    int[] nonlinear = projection.objective().freeNonlinear();
    double[] theta = point.theta();
    Projected slopes = projection.slopes(point, nonlinear);
    if (slopes == null || point.solved().length < projection.linear().length) {
      return Optional.empty();
    }

    double[] errors = slopes.unitErrors();
    boolean narrow = slopes.explained(0) <= Point.UNCHANGED * point.cost();
    for (int j = 0; j < nonlinear.length; j++) {
      narrow &= Math.sqrt(point.cost()) * errors[j] < axes.yardstick(nonlinear[j], theta);
    }
    return narrow ? Optional.of(new Bowl(point, nonlinear, slopes)) : Optional.empty();
  }

  public boolean contains(Point point) {
    double rise = point.cost() - bottom.cost();
    if (!(rise >= 0 && rise < bottom.cost())) {
      return false;
    }
    double[] change = Indices.gather(Vectors.minus(point.theta(), bottom.theta()), nonlinear);
    return Math.abs(rise + slopes.reduction(change)) <= MISMATCH * rise;
  }
}
