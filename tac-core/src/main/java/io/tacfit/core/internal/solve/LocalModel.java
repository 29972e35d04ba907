package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.LinearSolution;
import io.tacfit.core.internal.numeric.Projected;
import io.tacfit.core.internal.numeric.Steps;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Gauss-Newton model of the projected sum of squares around a point, with Kaufman's Jacobian:
 * the derivatives less whatever the linear parameters can follow.
 *
 * @param moving the parameters that can move: those with an effect of their own, and not pressed
 *     against a bound
 * @param promised what a full Gauss-Newton step promises to take off the cost
 * @param flat whether there were parameters to move, and none had any effect
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LocalModel(int[] moving, Steps steps, double promised, boolean flat) {
  /** A derivative that the others reproduce to this share is not counted on for progress. */
  private static final double REDUNDANT = 1e-10;

  static @Nullable LocalModel around(Projection projection, Point point, int[] nonlinear) {
    int[] linear = projection.keepsRelations() ? projection.linear() : point.solved();
    int[] all = Indices.concat(linear, nonlinear);
    Factor whole = point.factor(projection.passes(), all);
    if (whole == null) {
      return null;
    }
    boolean flat = nonlinear.length > 0;
    for (int j = linear.length; j < all.length && flat; j++) {
      flat = whole.norm(j) == 0;
    }
    if (projection.keepsRelations()) {
      RelatedSteps steps =
          new RelatedSteps(
              whole.dense(),
              linear.length,
              new Region(projection.objective(), all).stepsFrom(point.theta()));
      return new LocalModel(nonlinear, steps, steps.promised(), flat);
    }
    Projected reduced = whole.after(linear.length);
    int[] columns = new int[nonlinear.length];
    int[] moving = new int[nonlinear.length];
    int count = 0;
    for (int j = 0; j < nonlinear.length; j++) {
      Bounds bounds = projection.objective().bounds(nonlinear[j]);
      double value = point.value(nonlinear[j]);
      boolean pressed =
          bounds.isAtBound(value) && (reduced.gradient(j) < 0) == (value == bounds.lower());
      if (!pressed && reduced.norm(j) > LinearSolution.DEPENDENT * whole.norm(linear.length + j)) {
        columns[count] = j;
        moving[count++] = nonlinear[j];
      }
    }
    Projected steps = reduced.keeping(Arrays.copyOf(columns, count));
    return new LocalModel(Arrays.copyOf(moving, count), steps, steps.explained(REDUNDANT), flat);
  }
}
