package io.tacfit.core.internal.optimum;

import io.tacfit.core.NoFitException;
import io.tacfit.core.Stop;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.problem.BoundProblem;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The least sum of squares is not always the answer that was meant. Where it needs a negative size,
 * the positive ones are searched as a region of their own, which is often the easier search too.
 */
final class PositiveFit {
  private PositiveFit() {}

  /**
   * Returns the best of both searches, with the best positive fit among its rivals unless it is
   * that.
   */
  static Optimum added(BoundProblem problem, Optimum free, Chain chain) {
    Objective objective = problem.objective();
    double[] theta = free.theta();
    if (!chain.seeksPositive()
        || free.wasCutShort()
        || objective.signs().negativeAt(theta, objective).length == 0) {
      return free;
    }
    List<double[]> found = new ArrayList<>(List.of(theta));
    free.rivals().stream()
        .map(Rival::theta)
        .filter(objective.positive()::allows)
        .forEach(found::add);
    Optimum positive;
    try {
      positive =
          Refinement.best(
              problem.with(objective.positive()),
              part -> chain.search().search(BoundProblem.from(part).following(found)),
              chain.refiner());
    } catch (NoFitException none) {
      return free;
    }
    if (positive.wasCutShort()) {
      return free.failed(Stop.TIME_LIMIT, positive.refinement().message());
    }
    double cost = free.measureOf(positive);
    boolean hasStarts = Indices.any(objective.free(), p -> objective.bounds(p).hasStart());
    boolean collapsed = objective.collapses(theta) && !objective.collapses(positive.theta());
    double rounding =
        Point.UNCHANGED * free.cost() + Refinement.ROUNDING * objective.sample().squares();
    if (!collapsed && cost > free.cost() + (hasStarts ? -rounding : rounding)) {
      return withRival(free, new Rival(positive.theta(), cost, Rival.Kind.POSITIVE));
    }
    // On a bound, the positive fit leads on to a lower one.
    Optimum freed = Refinement.from(problem, positive.search(), positive.theta(), chain.refiner());
    List<Optimum> others = collapsed ? List.of(positive) : List.of(free, positive);
    List<Rival> rivals = new ArrayList<>();
    for (Optimum other : others) {
      double factor = other.cost() > 0 ? freed.measureOf(other) / other.cost() : 1;
      rivals.add(
          new Rival(
              other.theta(),
              freed.measureOf(other),
              other.equals(positive) ? Rival.Kind.POSITIVE : Rival.Kind.UNSORTED));
      other
          .rivals()
          .forEach(
              rival -> rivals.add(new Rival(rival.theta(), factor * rival.ssr(), rival.kind())));
    }
    return freed.withRivals(rivals);
  }

  private static Optimum withRival(Optimum optimum, Rival first) {
    return optimum.withRivals(Stream.concat(Stream.of(first), optimum.rivals().stream()).toList());
  }
}
