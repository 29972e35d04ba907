package io.tacfit.core.internal.solve;

import io.tacfit.core.internal.model.Bounds;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.numeric.Arrow;
import io.tacfit.core.internal.numeric.Factor;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.LinearSolution;
import io.tacfit.core.internal.numeric.ProjectedArrow;
import io.tacfit.core.internal.numeric.Steps;
import io.tacfit.core.internal.numeric.Triangle;
import java.util.Arrays;
import java.util.stream.IntStream;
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
  final Steps steps;

  /** What a full Gauss-Newton step promises to take off the cost. */
  final double promised;

  /** Whether there were parameters to move, and none had any effect. */
  final boolean flat;

  private LocalModel(int[] moving, Steps steps, double promised, boolean flat) {
    this.moving = moving;
    this.steps = steps;
    this.promised = promised;
    this.flat = flat;
  }

  static @Nullable LocalModel around(Projection projection, Point point, int[] nonlinear) {
    if (projection.keepsRelations()) {
      return related(projection, point.theta(), nonlinear);
    }
    Factor whole =
        projection.passes().sparseFactor(point.theta(), Indices.concat(point.solved(), nonlinear));
    if (whole == null) {
      return null;
    }
    return whole instanceof Arrow arrow
        ? of(arrow, projection.objective(), point, nonlinear)
        : of((Triangle) whole, projection.objective(), point, nonlinear);
  }

  private static @Nullable LocalModel related(
      Projection projection, double[] theta, int[] nonlinear) {
    int linear = projection.linear().length;
    int[] all = Indices.concat(projection.linear(), nonlinear);
    Triangle whole = projection.passes().factor(theta, all);
    if (whole == null) {
      return null;
    }
    RelatedSteps steps =
        new RelatedSteps(whole, linear, new Region(projection.objective(), all).stepsFrom(theta));
    boolean flat = nonlinear.length > 0 && !Indices.any(nonlinear.length, j -> steps.norm(j) > 0);
    return new LocalModel(nonlinear, steps, steps.promised(), flat);
  }

  private static LocalModel of(Triangle whole, Objective objective, Point point, int[] nonlinear) {
    int linear = point.solved().length;
    Triangle reduced = whole.after(linear);
    int[] moving = new int[nonlinear.length];
    int count = 0;
    boolean flat = nonlinear.length > 0;
    for (int i = 0; i < nonlinear.length; i++) {
      int p = nonlinear[i];
      double full = whole.norm(linear + i);
      flat &= full == 0;
      if (canMove(
          objective.bounds(p),
          point.value(p),
          reduced.gradient(count),
          reduced.norm(count),
          full)) {
        moving[count++] = p;
      } else {
        reduced = reduced.holding(count, 0);
      }
    }
    return new LocalModel(
        Arrays.copyOf(moving, count), reduced, reduced.explained(REDUNDANT), flat);
  }

  private static LocalModel of(Arrow whole, Objective objective, Point point, int[] nonlinear) {
    int linear = point.solved().length;
    double[] gradients = whole.gradients();
    double[] norms = whole.normsAfter(linear);
    int[] later = IntStream.range(linear, whole.unknowns()).toArray();
    int[] columns =
        Indices.filter(
            later,
            j ->
                canMove(
                    objective.bounds(nonlinear[j - linear]),
                    point.value(nonlinear[j - linear]),
                    gradients[j],
                    norms[j],
                    whole.norm(j)));
    ProjectedArrow reduced = new ProjectedArrow(whole, linear, columns, norms);
    return new LocalModel(
        Indices.map(columns, j -> nonlinear[j - linear]),
        reduced,
        columns.length == 0 ? 0 : reduced.explained(REDUNDANT),
        later.length > 0 && !Indices.any(later, j -> whole.norm(j) != 0));
  }

  private static boolean canMove(
      Bounds bounds, double value, double gradient, double reducedNorm, double fullNorm) {
    boolean pressed = bounds.isAtBound(value) && (gradient < 0) == (value == bounds.lower());
    return !pressed && reducedNorm > LinearSolution.DEPENDENT * fullNorm;
  }
}
