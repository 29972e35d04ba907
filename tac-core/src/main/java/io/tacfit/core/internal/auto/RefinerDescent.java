package io.tacfit.core.internal.auto;

import io.tacfit.core.Refiner;
import io.tacfit.core.Stage;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.problem.RefinerWithinBounds;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;

/** Descends with a refiner, which keeps to its own stopping rules. */
record RefinerDescent(Refiner refiner) implements LocalDescent {
  @Override
  public Descent.Result run(Projection projection, int[] moving, Point start, Descent.Goal goal) {
    if (!start.isFinite()) {
      return new Descent.Result(start, 0, Double.NaN, Descent.Ending.NOT_FINITE);
    }
    Objective whole = projection.objective();
    int[] held =
        Indices.filter(
            whole.free(),
            p -> !Indices.contains(moving, p) && !Indices.contains(projection.linear(), p));
    if (held.length == whole.free().length) {
      return new Descent.Result(start, 0, 0, Descent.Ending.SMALL_OFFSET);
    }
    BoundProblem part = BoundProblem.standingFor(whole.holding(held, start.theta()));
    Stage stage =
        RefinerWithinBounds.refine(
            part, part.estimateAt(start.theta(), projection.passes()), refiner);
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

  @Override
  public Descent.Result finish(Projection projection, Point start) {
    return run(projection, projection.objective().freeNonlinear(), start, Descent.Goal.FINAL);
  }
}
