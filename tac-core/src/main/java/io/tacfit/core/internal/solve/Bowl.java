package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Optional;

/**
 * The surroundings of an optimum, as far as its quadratic model holds. A descent that comes into
 * them would only end there again, so it is spared its last iterations.
 */
public final class Bowl {
  /**
   * The rim is where the cost has doubled; within it the model must give the rise to this share.
   */
  private static final double MISMATCH = 0.3;

  private final Point bottom;
  private final int[] nonlinear;
  private final Triangle slopes;

  private Bowl(Point bottom, int[] nonlinear, Triangle slopes) {
    this.bottom = bottom;
    this.nonlinear = nonlinear;
    this.slopes = slopes;
  }

  /**
   * Returns the bowl of a point at which the gradient vanishes, if it is so narrow that no
   * parameter changes by its yardstick within it. Every term then explains more than all that is
   * left over.
   */
  public static Optional<Bowl> around(Projection projection, Axes axes, Point point) {
    int[] nonlinear = projection.objective().freeNonlinear();
    double[] theta = point.theta();
    Triangle whole = projection.passes().factor(theta, Indices.concat(point.solved(), nonlinear));
    if (whole == null || point.solved().length < projection.linear().length) {
      return Optional.empty();
    }
    Triangle slopes = whole.after(point.solved().length);
    double[] errors = slopes.unitErrors();
    boolean narrow = slopes.explained() <= Point.UNCHANGED * point.cost();
    for (int j = 0; j < nonlinear.length; j++) {
      narrow &= Math.sqrt(point.cost()) * errors[j] < axes.yardstick(nonlinear[j], theta);
    }
    return narrow ? Optional.of(new Bowl(point, nonlinear, slopes)) : Optional.empty();
  }

  public Point bottom() {
    return bottom;
  }

  public boolean contains(Point point) {
    double rise = point.cost() - bottom.cost();
    if (!(rise >= 0 && rise < bottom.cost())) {
      return false;
    }
    double[] change = new double[nonlinear.length];
    for (int j = 0; j < change.length; j++) {
      change[j] = point.value(nonlinear[j]) - bottom.value(nonlinear[j]);
    }
    return Math.abs(rise + slopes.reduction(change)) <= MISMATCH * rise;
  }
}
