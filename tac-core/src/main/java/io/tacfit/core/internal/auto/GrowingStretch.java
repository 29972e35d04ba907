package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.solve.Point;
import io.tacfit.core.internal.solve.Projection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A wave whose frequency drifts has no peak in its spectrum, and a basin as narrow as one cycle in
 * many. On a short stretch it is nearly a plain wave, and each longer one starts within reach.
 */
final class GrowingStretch {
  private GrowingStretch() {}

  static void follow(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    if (objective.traits().runsForward()) {
      fromTheBeginning(exploration, stream);
      return;
    }
    if (exploration.round == 0
        || !exploration.axes.has(Axes.Shape.CHIRP)
        || exploration.basins.isEmpty()
        || exploration.residualsLookLikeNoise()) {
      return;
    }
    int all = objective.rows();
    double[] chance = stream.next(1, 2)[0];
    double length = firstLength(objective, Tuning.ROWS_FOR_A_PARAMETER, chance[0]);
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

  /**
   * A simulated oscillator drifts out of phase in the same way, and its stretch must begin where it
   * does.
   */
  private static void fromTheBeginning(Exploration exploration, SampleStream stream) {
    Objective objective = exploration.objective;
    if (exploration.round == 0
        || (exploration.round % 2 == 0
            && !exploration.basins.isEmpty()
            && exploration.residualsLookLikeNoise())) {
      return;
    }
    int all = objective.rows();
    double length = firstLength(objective, 2, stream.next(1, 1)[0][0]);
    if (length * Tuning.GROWTH >= all) {
      return;
    }
    Projection first = new Projection(stretch(objective, length, 0));
    Screen screen = new Screen(first, objective.origin(), exploration.nonlinear);
    List<double[]> starts =
        exploration.sample(
            stream,
            screen,
            exploration.firstFocus(screen),
            Tuning.samplesOfWhole(exploration.nonlinear.length),
            Tuning.FRESH_STARTS);
    for (; length < all; length *= Tuning.GROWTH) {
      Projection part = new Projection(stretch(objective, length, 0));
      List<Point> ends = new ArrayList<>();
      for (double[] start : starts) {
        Point end = exploration.approach(part, start, Double.POSITIVE_INFINITY);
        if (end.isFinite()
            && ends.stream().noneMatch(other -> other.ties(end, Tuning.APPROACH_CREEP))) {
          ends.add(end);
        }
      }
      double least = ends.stream().mapToDouble(Point::cost).min().orElse(0);
      starts =
          ends.stream()
              .filter(end -> end.cost() <= Tuning.NEARLY_AS_GOOD * least)
              .map(Point::theta)
              .toList();
    }
    starts.forEach(exploration::startFrom);
  }

  private static double firstLength(Objective objective, int rowsForAParameter, double u) {
    double length =
        objective.rows()
            * Tuning.LONGEST_STRETCH
            * Math.pow(Tuning.SHORTEST_STRETCH / Tuning.LONGEST_STRETCH, u);
    return Math.max(rowsForAParameter * objective.free().length, length);
  }

  private static Objective stretch(Objective objective, double length, double position) {
    int from = (int) (position * (objective.rows() - length));
    return objective
        .on(objective.sample().select(IntStream.range(from, from + (int) length).toArray()))
        .executed(objective.execution().silent());
  }
}
