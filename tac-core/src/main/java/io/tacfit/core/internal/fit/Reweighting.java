package io.tacfit.core.internal.fit;

import io.tacfit.core.Loss;
import io.tacfit.core.internal.model.Indices;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.Arrays;
import java.util.List;

/** Iteratively reweighted least squares from a given point. Belongs to one thread. */
public final class Reweighting {
  /** Weights that change by less than this are near enough for a search or a bootstrap. */
  public static final double ROUGH = 1e-3;

  /** Reweighting converges linearly; half steps begin after the first count. */
  private static final int FULL_STEPS = 50;

  private static final int MOST_ITERATIONS = 300;

  /** The weights will change again, so each descent is short and need not creep. */
  private static final int DESCENT_ITERATIONS = 10;

  private static final double CREEP = 1e-10;

  /**
   * The scale of exact data: this share of a typical response, and never so small as to underflow.
   */
  private static final double ROUNDING = 1e-12;

  private static final double SMALLEST_SCALE = 1e-150;

  private final Objective objective;
  private final Passes passes;
  private final double leastScale;
  private boolean settled;

  public Reweighting(Objective objective) {
    this.objective = objective;
    passes = new Passes(objective);
    double[] sizes =
        Indices.tabulate(
            objective.rows(),
            i -> Math.abs(objective.sample().response()[i] * objective.sample().rootWeight(i)));
    Arrays.sort(sizes);
    double typical = sizes[sizes.length * 3 / 4];
    leastScale =
        Math.max(SMALLEST_SCALE, ROUNDING * (typical > 0 ? typical : sizes[sizes.length - 1]));
  }

  RobustWeights weigh(Loss loss, double[] residuals) {
    return new RobustWeights(loss, residuals, objective.free().length, leastScale);
  }

  RobustWeights weighAt(Loss loss, double[] theta) {
    return weigh(loss, passes.residuals(theta));
  }

  Objective weighted(double[] weights) {
    return objective.on(objective.sample().reweighted(weights));
  }

  /** Returns the point at which no weight changes by more than the tolerance. */
  public double[] settle(Loss loss, double[] start, double tolerance) {
    double[] theta = start;
    double[] weights = weighAt(loss, theta).weights();
    settled = false;
    for (int iteration = 0; iteration < MOST_ITERATIONS && !settled; iteration++) {
      Projection projection = new Projection(weighted(weights));
      Descent.Goal goal =
          new Descent.Goal(
              tolerance, CREEP, DESCENT_ITERATIONS, Double.POSITIVE_INFINITY, List.of());
      Point point =
          Descent.run(projection, objective.freeNonlinear(), projection.at(theta), goal).point();
      if (!point.isFinite()) {
        break;
      }
      theta = point.theta();
      RobustWeights next = weighAt(loss, theta);
      double[] nextWeights = next.weights();
      double change = 0;
      for (int row = 0; row < weights.length; row++) {
        change = Math.max(change, Math.abs(nextWeights[row] - weights[row]));
        // A median can flip between two rows for ever; half steps end that.
        weights[row] =
            iteration < FULL_STEPS ? nextWeights[row] : (weights[row] + nextWeights[row]) / 2;
      }
      settled = change < tolerance || (next.scale() == leastScale && change < ROUGH);
    }
    return theta;
  }

  /** Returns whether the last call of {@link #settle} met its tolerance. */
  boolean hasSettled() {
    return settled;
  }
}
