package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.stream.IntStream;

/**
 * A wave whose frequency drifts has no peak in its spectrum, and a basin as narrow as one cycle in
 * many. On a short stretch it is nearly a plain wave, and each longer one starts within reach.
 */
final class GrowingStretch {
  private GrowingStretch() {}

  static void follow(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    if (exploration.round == 0
        || !exploration.sampler.axes.drifts()
        || exploration.basins.isEmpty()
        || exploration.residualsLookLikeNoise()) {
      return;
    }
    int all = objective.rows();
    double[] chance = stream.next(1, 2)[0];
    double length =
        Math.max(
            Tuning.ROWS_FOR_A_PARAMETER * objective.free().length,
            all
                * Tuning.LONGEST_STRETCH
                * Math.pow(Tuning.SHORTEST_STRETCH / Tuning.LONGEST_STRETCH, chance[0]));
    if (length * Tuning.GROWTH >= all) {
      return;
    }
    Basins found =
        Strategy.exploreBriefly(
            stretch(objective, length, chance[1]),
            exploration,
            exploration.plan.without(Move.GROW));
    for (Point point : found.upTo(found.rivalCost())) {
      double[] theta = point.theta();
      for (double longer = length * Tuning.GROWTH; longer < all; longer *= Tuning.GROWTH) {
        theta =
            exploration
                .descendPart(
                    new Projection(stretch(objective, longer, chance[1])),
                    exploration.nonlinear,
                    theta,
                    Tuning.ASSEMBLY_ITERATIONS,
                    Double.POSITIVE_INFINITY)
                .theta();
      }
      exploration.startFrom(theta);
    }
  }

  private static Objective stretch(Objective objective, double length, double position) {
    int from = (int) (position * (objective.rows() - length));
    return objective
        .on(objective.sample().select(IntStream.range(from, from + (int) length).toArray()))
        .executed(objective.execution().silent());
  }
}
