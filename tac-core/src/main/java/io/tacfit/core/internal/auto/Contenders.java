package io.tacfit.core.internal.auto;

import io.tacfit.core.internal.model.Axes;
import io.tacfit.core.internal.model.Objective;
import io.tacfit.core.internal.model.Signs;
import io.tacfit.core.internal.numeric.Indices;
import io.tacfit.core.internal.numeric.Vectors;
import io.tacfit.core.internal.solve.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The points that a search hands on: the best, its exact twins, those nearly as good, and the best
 * that a scientist would accept where the winner is not such. The least sum of squares is not
 * always the answer that was meant.
 */
final class Contenders {
  private Contenders() {}

  /** Returns them with the best first; none if the model was never finite. */
  static List<Point> of(Exploration exploration) {
    Basins basins = exploration.basins;
    if (basins.isEmpty()) {
      return exploration.collapsed == null ? List.of() : List.of(exploration.collapsed);
    }
    List<Point> points = new ArrayList<>(equals(exploration));
    Move.SIDE_SEARCH.make(exploration);
    boolean small = exploration.nonlinear.length <= Tuning.MOST_FOR_SIDE_SEARCH;
    List<Point> others = basins.all().subList(1, basins.all().size());
    int rivals = 0;
    for (Point point : others) {
      boolean close = point.cost() <= basins.rivalCost();
      if (rivals < Tuning.MOST_RIVALS
          && (close
              || (small
                  && point.cost() <= Tuning.NEARLY_AS_GOOD * basins.best().cost()
                  && !exploration.isAtLimit(point)))) {
        points.add(preferred(exploration, point));
        rivals++;
      }
    }
    exploration.asides.forEach(point -> points.add(preferred(exploration, point)));
    List<Point> distinct = new ArrayList<>();
    for (Point point : points) {
      if (distinct.stream().noneMatch(point::isBeside)) {
        distinct.add(point);
      }
    }
    return distinct;
  }

  /** Returns the most natural of a point and its twins. */
  static Point preferred(Exploration exploration, Point point) {
    return ranked(exploration, exploration.withTwins(point)).get(0);
  }

  /** Returns the distinct points that cost as little as the best, the most natural first. */
  private static List<Point> equals(Exploration exploration) {
    Point best = exploration.basins.best();
    List<Point> equals = new ArrayList<>(exploration.withTwins(best));
    if (equals.size() + exploration.basins.equalsOfBest().size() > 2) {
      // Along a plateau or a valley every arrival differs, and none is a twin.
      if (exploration.isAtLimit(best)) {
        return ranked(exploration, equals).subList(0, 1);
      }
      for (Point other : exploration.basins.equalsOfBest()) {
        if (!other.isBeside(best)) {
          equals.addAll(CanonicalForm.withTwins(exploration, other));
        }
      }
    }
    List<Point> ranked = ranked(exploration, equals);
    return exchanged(exploration, ranked.get(0))
        .map(twin -> ranked(exploration, Stream.concat(ranked.stream(), Stream.of(twin)).toList()))
        .orElse(ranked);
  }

  /**
   * Two rates that trade places often give the same curve, once an amplitude has followed them. So
   * do two negative values that trade their sizes, where they are the other root of a quadratic.
   */
  private static Optional<Point> exchanged(Exploration exploration, Point point) {
    double[] theta = point.theta();
    List<int[]> pairs = exploration.objective.signs().reversedAt(theta);
    int[] negative = Indices.filter(exploration.nonlinear, p -> theta[p] < 0);
    if (negative.length == 2
        && exploration.objective.signs().negativeAt(theta, exploration.objective).length > 0) {
      pairs.add(negative);
    }
    for (int[] pair : pairs) {
      double sign = Arrays.equals(pair, negative) ? -1 : 1;
      double[] swapped =
          Vectors.with(
              Vectors.with(theta, pair[0], sign * theta[pair[1]]), pair[1], sign * theta[pair[0]]);
      int[] others = Indices.without(exploration.nonlinear, pair);
      if (others.length + 2 == exploration.nonlinear.length
          && exploration.objective.allows(swapped)) {
        Point twin =
            exploration.descendPart(
                exploration.projection, others, swapped, Tuning.FIRST_ITERATIONS, point.cost());
        if (twin.ties(point, Tuning.SAME_BASIN)) {
          return Optional.of(twin);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Orders equally good points: by the user's ranges and starts, by signs, and by places in the
   * data.
   */
  private static List<Point> ranked(Exploration exploration, List<Point> points) {
    if (points.size() < 2) {
      return points;
    }
    Axes axes = exploration.axes;
    double[][] keys = new double[5][points.size()];
    Objective objective = exploration.objective;
    for (int i = 0; i < points.size(); i++) {
      double[] theta = points.get(i).theta();
      keys[0][i] = Math.rint(Tuning.COARSE * CanonicalForm.strangeness(exploration, theta));
      keys[1][i] = (double) objective.signs().oddness(theta, objective, axes);
      keys[2][i] = Math.rint(Tuning.COARSE * objective.distanceFromData(theta, axes));
      keys[3][i] = objective.signs().reversedAt(theta).size();
      keys[4][i] = Indices.filter(exploration.nonlinear, p -> theta[p] < 0).length;
    }
    return Arrays.stream(Indices.orderBy(keys)).mapToObj(points::get).toList();
  }

  /**
   * Notes the best solution without a pole, a runaway or a reversed difference if the winner has
   * one, searching for it if need be.
   */
  static void searchAside(Exploration exploration) {
    Objective objective = exploration.objective;
    Point winner = preferred(exploration, exploration.basins.best());
    Predicate<double[]> regular = theta -> objective.irregularity(theta).isEmpty();
    boolean isRegular = regular.test(winner.theta());
    if (!isRegular) {
      bestThat(regular, exploration).ifPresent(exploration.asides::add);
    }

    Signs signs = objective.signs();
    if (!signs.isOrdered(winner.theta(), objective)) {
      bestThat(
              regular.and(
                  theta ->
                      signs.isOrdered(theta, objective)
                          && signs.negativeAt(theta, objective).length == 0),
              exploration)
          .ifPresent(exploration.asides::add);
    }
    if (isRegular && exploration.basins.all().size() > 1 && exploration.isAtLimit(winner)) {
      firstFinite(exploration.basins.all(), regular, exploration)
          .ifPresent(exploration.asides::add);
    }
  }

  private static Optional<Point> bestThat(Predicate<double[]> wanted, Exploration exploration) {
    List<Point> found = exploration.basins.all();
    boolean allKnown =
        exploration.verdict == Verdict.ONE_AXIS || exploration.verdict == Verdict.NOISE;
    if (!allKnown && exploration.nonlinear.length <= Tuning.MOST_FOR_SIDE_SEARCH) {
      Exploration aside =
          new Exploration(
              exploration.projection,
              exploration.projection.passes(),
              exploration.plan.without(Move.SURROGATES).without(Move.RESCAN).without(Move.GROW),
              exploration.budget.part(Tuning.SIDE_SHARE));
      aside.admissible = wanted;

      found.stream()
          .map(Point::theta)
          .filter(wanted)
          .limit(Tuning.MOST_RIVALS)
          .forEach(aside::startFrom);
      found = Strategy.runBriefly(aside).all();
    }
    return firstFinite(found, wanted, exploration);
  }

  private static Optional<Point> firstFinite(
      List<Point> points, Predicate<double[]> wanted, Exploration exploration) {
    return points.stream()
        .filter(point -> wanted.test(point.theta()) && !exploration.isAtLimit(point))
        .findFirst();
  }
}
