package io.tacfit.core.internal.model;

import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Pivots;
import io.tacfit.core.internal.numeric.Polytope;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where an objective's relations and bounds let some of its parameters go, the rest being held. */
public final class Region {
  /** A point that is off by more than this share is mended, so that no error builds up. */
  private static final double DRIFT = 1e-13;

  /** Each attempt leaves the rounding error of its own step, for the next to remove. */
  private static final int ATTEMPTS = 3;

  private final Objective objective;
  private final int[] moving;

  public Region(Objective objective, int[] moving) {
    this.objective = objective;
    this.moving = moving;
  }

  /** Returns the steps of the moving parameters that lead from a point into the region. */
  public Polytope stepsFrom(double[] theta) {
    Polytope steps = new Polytope(moving.length);
    for (Relation relation : objective.relations()) {
      if (Indices.overlap(relation.parameters(), moving)) {
        double sum = relation.sum(theta);
        steps.add(relation.row(moving), relation.lower() - sum, relation.upper() - sum);
      }
    }
    for (int p : moving) {
      Bounds bounds = objective.bounds(p);
      steps.add(
          Indices.tabulate(moving.length, j -> moving[j] == p ? 1 : 0),
          bounds.lower() - theta[p],
          bounds.upper() - theta[p]);
    }
    return steps;
  }

  /** Returns a point after a step. A value that ends next to a bound is put on it. */
  public double[] moved(double[] theta, double[] step) {
    double[] moved = theta.clone();
    for (int j = 0; j < moving.length; j++) {
      Bounds bounds = objective.bounds(moving[j]);
      double value = theta[moving[j]] + step[j];
      double beyond = value + 1e3 * DRIFT * step[j];
      moved[moving[j]] = bounds.clamp(bounds.allows(beyond) ? value : beyond);
    }
    return moved;
  }

  /** Returns the point of the region that is nearest in relative terms, or null if it is empty. */
  public double @Nullable [] nearest(double[] theta) {
    if (holds(theta, DRIFT)) {
      return theta;
    }
    // Sizes that lie decades apart can make unlike sides look parallel.
    double[] found = nearest(theta, Indices.tabulate(moving.length, j -> sizeOf(moving[j], theta)));
    return found != null ? found : nearest(theta, Indices.tabulate(moving.length, j -> 1));
  }

  private double @Nullable [] nearest(double[] theta, double[] units) {
    double[] point = theta;
    for (int attempt = 0; attempt < ATTEMPTS && !holds(point, DRIFT); attempt++) {
      point = moved(point, stepsFrom(point).shortest(units));
    }
    return holds(point, 1e3 * DRIFT) && Arrays.stream(point).allMatch(Double::isFinite)
        ? point
        : null;
  }

  private boolean holds(double[] theta, double slack) {
    for (Relation relation : objective.relations()) {
      if (!relation.holds(theta, slack)) {
        return false;
      }
    }
    return true;
  }

  /**
   * A value of zero has no size of its own, and takes that of what it is added to, or of the limit
   * on that sum.
   */
  private double sizeOf(int parameter, double[] theta) {
    double size = Math.abs(theta[parameter]);
    for (Relation relation : theta[parameter] == 0 ? objective.relations() : List.<Relation>of()) {
      double coefficient = Math.abs(relation.row(new int[] {parameter})[0]);
      size =
          coefficient == 0
              ? size
              : Math.max(
                  size,
                  Math.max(
                          relation.size(theta),
                          Math.abs(
                              Double.isFinite(relation.lower())
                                  ? relation.lower()
                                  : relation.upper()))
                      / coefficient);
    }
    return size > 0 ? size : 1;
  }

  /** Returns the equations, solved for some of the moving parameters. */
  public Pivots equations(double[] strengths) {
    return new Pivots(
        objective.relations().stream()
            .filter(Relation::isEquation)
            .map(r -> r.row(moving))
            .toList(),
        strengths);
  }
}
