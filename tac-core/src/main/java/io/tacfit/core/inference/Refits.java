package io.tacfit.core.inference;

import io.tacfit.core.internal.fit.SolvedFit;
import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import io.tacfit.core.internal.weights.Reweighting;
import io.tacfit.core.internal.weights.Scoring;
import io.tacfit.core.internal.weights.Weighing;
import org.jspecify.annotations.Nullable;

/**
 * Fits again under further constraints, by the cost that a fit minimised. Where weights follow the
 * fit without minimising one, as a robust loss's do, the final weights are held. It belongs to one
 * thread.
 */
final class Refits {
  private static final int ITERATIONS = 60;

  /** The fit's least-squares problem. */
  final Objective objective;

  private final @Nullable Scoring scoring;

  Refits(SolvedFit fit) {
    objective = fit.solution().objective().executed(Execution.SERIAL);
    Weighing weighing = fit.solution().weighing();
    scoring =
        weighing != null && weighing.minimisesCost()
            ? Scoring.of(
                fit.problem().errors(), fit.problem().objective().executed(Execution.SERIAL))
            : null;
  }

  boolean reweights() {
    return scoring != null;
  }

  Point at(double[] theta) {
    return Point.costing(
        theta,
        scoring == null
            ? new Passes(objective).ssr(theta)
            : Reweighting.sharpest(scoring.at(theta)).cost);
  }

  /** Descends from a guess, on the fit's objective with further constraints. */
  Point best(Objective constrained, double[] guess) {
    Projection projection = new Projection(constrained);
    if (scoring == null) {
      Descent.Goal goal = Descent.Goal.rough(ITERATIONS, Double.POSITIVE_INFINITY);
      return Descent.run(projection, constrained.freeNonlinear(), projection.at(guess), goal)
          .point();
    }
    double[] start =
        new Region(constrained, constrained.free()).nearest(constrained.clamped(guess));
    if (start == null) {
      return Point.costing(guess, Double.POSITIVE_INFINITY);
    }
    Weighing end =
        Reweighting.settle(constrained, scoring.at(start), Reweighting.ROUGH / 10).weighing();
    return Point.costing(end.theta, end.cost);
  }
}
