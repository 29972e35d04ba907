package io.tacfit.core.internal.auto;

import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.internal.model.Deadline;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.RefinerWithinBounds;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import org.jspecify.annotations.Nullable;

/**
 * Takes a point of a projection downhill.
 *
 * @param refiner what does so, keeping to its own stopping rules; null for the built-in descent
 */
record LocalDescent(@Nullable Refiner refiner) {
  /** Moves these nonlinear parameters, and the linear ones that the projection solves for. */
  Descent.Result run(Projection projection, int[] moving, Point start, Descent.Goal goal) {
    if (refiner == null || !start.isFinite()) {
      return Descent.run(projection, moving, start, goal);
    }
    Objective whole = projection.objective();
    int[] held = Indices.without(whole.free(), Indices.concat(moving, projection.linear()));
    if (held.length == whole.free().length) {
      return new Descent.Result(start, 0, 0, Descent.Ending.SMALL_OFFSET);
    }
    BoundProblem part = BoundProblem.standingFor(whole.holding(held, start.theta()));
    Stage stage;
    try {
      stage =
          RefinerWithinBounds.refine(
              part, part.estimateAt(start.theta(), projection.passes()), refiner);
    } catch (Deadline.Passed passed) {
      return new Descent.Result(start, 0, Double.NaN, Descent.Ending.OUT_OF_TIME);
    }
    Point reached = projection.at(part.theta(stage.estimate()));
    Descent.Ending ending =
        switch (stage.stop()) {
          case CONVERGED -> Descent.Ending.SMALL_OFFSET;
          case SINGULAR -> Descent.Ending.FLAT;
          default -> Descent.Ending.OUT_OF_ITERATIONS;
        };
    return new Descent.Result(
        reached.cost() <= start.cost() ? reached : start,
        stage.iterations(),
        stage.tolerance(),
        ending);
  }

  /** Moves all free parameters, as far as it can. */
  Descent.Result finish(Projection projection, Point start) {
    return refiner == null
        ? Descent.polish(projection, start, Descent.Goal.FINAL)
        : run(projection, projection.objective().freeNonlinear(), start, Descent.Goal.FINAL);
  }
}
