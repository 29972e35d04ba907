package io.tacfit.core.internal.problem;

import io.tacfit.core.Estimate;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.solve.Projection;
import java.util.List;

/** Turns the starting values that a user gave, perhaps for only some parameters, into a point. */
public final class Starts {
  private Starts() {}

  /** Returns the starts laid over a point, with the linear parameters that have none solved for. */
  public static double[] complete(double[] theta, Projection projection) {
    Objective objective = projection.objective();
    double[] start = theta.clone();
    for (int parameter : objective.free()) {
      if (objective.bounds(parameter).hasStart()) {
        start[parameter] = objective.bounds(parameter).start();
      }
    }
    int[] unstated = Indices.filter(objective.freeLinear(), p -> !objective.bounds(p).hasStart());
    return projection.solvingOnly(unstated).at(start).theta();
  }

  /** Returns that point as one more candidate, if there are starts and the model is finite. */
  public static List<Estimate> over(double[] theta, BoundProblem problem, Projection projection) {
    Objective objective = projection.objective();
    if (!Indices.any(objective.free(), p -> objective.bounds(p).hasStart())) {
      return List.of();
    }
    Estimate estimate = problem.estimateAt(complete(theta, projection), projection.passes());
    return Double.isFinite(estimate.ssr()) ? List.of(estimate) : List.of();
  }
}
