package io.tacfit.core.internal.optimum;

import io.tacfit.core.internal.model.Execution;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Region;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.scatter.Reweighting;
import io.tacfit.core.internal.scatter.Weighing;
import io.tacfit.core.internal.scatter.WeightRule;
import io.tacfit.core.internal.solve.Descent;
import io.tacfit.core.internal.solve.Passes;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fits again under further constraints, by the cost that a fit minimised. Where weights follow the
 * fit without minimising one, as a robust loss's do, the final weights are held. It belongs to one
 * thread.
 */
public final class Refits {
  private static final int ITERATIONS = 60;

  /** The fit's least-squares problem. */
  public final Objective objective;

  /** Weighs the rows at a point, unless the weights are held. */
  private final @Nullable Function<double[], Weighing> weighing;

  public Refits(BoundProblem problem, Optimum optimum) {
    objective = optimum.objective().executed(Execution.SERIAL);
    Passes given = new Passes(problem.objective().executed(Execution.SERIAL));
    weighing =
        problem.scatter() instanceof WeightRule rule && optimum.scatter().minimisesCost()
            ? theta -> rule.at(given, theta)
            : null;
  }

  public boolean reweights() {
    return weighing != null;
  }

  public Point at(double[] theta) {
    return Point.costing(
        theta,
        weighing == null
            ? new Passes(objective).ssr(theta)
            : Reweighting.sharpest(weighing.apply(theta)).cost);
  }

  /** Descends from a guess, on the fit's objective with further constraints. */
  public Point best(Objective constrained, double[] guess) {
    return best(constrained, guess, Reweighting.ROUGH / 10);
  }

  /** Descends only far enough to know the cost to about six digits. */
  public Point nearlyBest(Objective constrained, double[] guess) {
    return best(constrained, guess, 10 * Reweighting.ROUGH);
  }

  private Point best(Objective constrained, double[] guess, double offset) {
    if (weighing == null) {
      return Descent.roughly(new Projection(constrained), guess, ITERATIONS).point();
    }
    double[] start =
        new Region(constrained, constrained.free()).nearest(constrained.clamped(guess));
    if (start == null) {
      return Point.costing(guess, Double.POSITIVE_INFINITY);
    }
    Weighing end = Reweighting.settle(constrained, weighing.apply(start), offset).weighing();
    return Point.costing(end.theta, end.cost);
  }
}
