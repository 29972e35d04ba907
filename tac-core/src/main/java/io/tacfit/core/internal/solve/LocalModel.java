package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.LinearSolution;
import io.tacfit.core.internal.numeric.Projected;
import io.tacfit.core.internal.numeric.Steps;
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
    Factor whole = projection.passes().factor(point.theta(), all);
    if (whole == null) {
      return null;
    }
    boolean flat =
        nonlinear.length > 0
            && !Indices.any(nonlinear.length, j -> whole.norm(linear.length + j) != 0);
    if (projection.keepsRelations()) {
      RelatedSteps steps =
          new RelatedSteps(
              whole.dense(),
              linear.length,
              new Region(projection.objective(), all).stepsFrom(point.theta()));
      return new LocalModel(nonlinear, steps, steps.promised(), flat);
    }
    Projected reduced = whole.after(linear.length);
    int[] columns =
        Indices.where(
            nonlinear.length,
            j ->
                !isPressed(
                        projection.objective().bounds(nonlinear[j]),
                        point.value(nonlinear[j]),
                        reduced.gradient(j))
                    && reduced.norm(j) > LinearSolution.DEPENDENT * whole.norm(linear.length + j));
    Projected steps = reduced.keeping(columns);
    return new LocalModel(
        Indices.map(columns, j -> nonlinear[j]), steps, steps.explained(REDUNDANT), flat);
  }

  private static boolean isPressed(Bounds bounds, double value, double gradient) {
    return bounds.isAtBound(value) && (gradient < 0) == (value == bounds.lower());
  }
}
