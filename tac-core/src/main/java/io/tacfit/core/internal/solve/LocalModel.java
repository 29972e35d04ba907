package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Constraint;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.numeric.LinearSolution;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Gauss-Newton model of the projected sum of squares around a point, with Kaufman's Jacobian:
 * the derivatives less whatever the linear parameters can follow. It covers only the parameters
 * that can move: those with an effect of their own, and not pressed against a bound.
 */
final class LocalModel {
  /** A derivative that the others reproduce to this share is not counted on for progress. */
  private static final double REDUNDANT = 1e-10;

  final int[] moving;
  final Triangle triangle;

  /** What a full Gauss-Newton step promises to take off the cost. */
  final double promised;

  /** Whether there were parameters to move, and none had any effect. */
  final boolean flat;

  private LocalModel(int[] moving, Triangle triangle, boolean flat) {
    this.moving = moving;
    this.triangle = triangle;
    this.flat = flat;
    promised = triangle.withoutDependent(REDUNDANT).explained();
  }

  static @Nullable LocalModel around(Projection projection, Point point, int[] nonlinear) {
    int linear = point.solved().length;
    Triangle whole =
        projection.passes().factor(point.theta(), Indices.concat(point.solved(), nonlinear));
    if (whole == null) {
      return null;
    }
    Triangle reduced = whole.after(linear);
    int[] moving = new int[nonlinear.length];
    int count = 0;
    boolean flat = nonlinear.length > 0;
    for (int i = 0; i < nonlinear.length; i++) {
      Constraint constraint = projection.objective().constraint(nonlinear[i]);
      double value = point.value(nonlinear[i]);
      double full = whole.norm(linear + i);
      flat &= full == 0;
      boolean pressed =
          constraint.isAtBound(value)
              && (reduced.gradient(count) < 0) == (value == constraint.lower());
      if (pressed || !(reduced.norm(count) > LinearSolution.DEPENDENT * full)) {
        reduced = reduced.holding(count, 0);
      } else {
        moving[count++] = nonlinear[i];
      }
    }
    return new LocalModel(Arrays.copyOf(moving, count), reduced, flat);
  }
}
